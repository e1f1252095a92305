package org.karush.nlp.format.ampl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of a set's size or order: card, first, last, member, ord, ord0, next, prev, nextw or prevw. */
final class SetFunction extends Expression {
    private final String name;

    /** A member, or for {@code member} a position. */
    private final @Nullable Expression subject;

    /** If it is left out, the subject is a dummy and this is the set that it runs over. */
    private final @Nullable SetExpression set;

    private final @Nullable Expression distance;

    SetFunction(int at, String name, List<Syntax> arguments) {
        super(at);
        this.name = name;
        if (takesOnlySet(name)) {
            subject = null;
            set = arguments.get(0).asSet();
        } else {
            subject = arguments.get(0).asExpression();
            set = arguments.size() > 1 ? arguments.get(1).asSet() : null;
        }
        distance = arguments.size() > 2 ? arguments.get(2).asExpression() : null;
        if (set != null && !name.equals("card")) {
            set.requireDimension(1, set.at);
        }
    }

    static boolean takesOnlySet(String name) {
        return name.equals("card") || name.equals("first") || name.equals("last");
    }

    @Override
    long value(Frame frame) {
        Members members = set != null ? set.members(frame) : subject instanceof Dummy d ? frame.sets[d.slot] : null;
        if (members == null) {
            throw new Fault(at, "name the set here, as in " + name + "(t, T)");
        }
        if (subject == null) {
            return name.equals("card")
                    ? Value.of(members.size())
                    : member(members, name.equals("first") ? 1 : members.size(), frame);
        }
        if (name.equals("member")) {
            return member(members, subject.number(frame), frame);
        }
        long[] wanted = {subject.known(frame)};
        int position = members.indexOf(wanted) + 1;
        if (position == 0 && !name.equals("ord0")) {
            throw new Fault(subject.at, frame.algebra.labels.show(wanted) + " is not a member of the set");
        }
        if (name.startsWith("ord")) {
            return Value.of(position);
        }
        double steps = distance == null ? 1 : distance.number(frame);
        double target = position + (name.startsWith("next") ? steps : -steps);
        if (name.endsWith("w") || members.isCircular()) {
            target -= members.size() * Math.floor((target - 1) / members.size());
        }
        return member(members, target, frame);
    }

    private long member(Members members, double position, Frame frame) {
        if (position >= 1 && position <= members.size() && position == Math.rint(position)) {
            return members.get((int) position - 1, 0);
        }
        String asked = frame.algebra.labels.show(Value.of(position));
        throw new Fault(at, name + " asks for member " + asked + " of a set of " + members.size());
    }
}
