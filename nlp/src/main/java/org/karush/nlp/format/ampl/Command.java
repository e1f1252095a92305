package org.karush.nlp.format.ampl;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A step of the script that prepares the model: it gives values, or fixes variables, or runs other steps. */
abstract class Command {
    /** Where the script goes after a command. */
    enum Flow {
        ONWARD,
        CONTINUE,
        BREAK,
        /** A {@code solve} was reached, so the model is complete. */
        STOP
    }

    abstract Flow run(Frame frame);

    /** {@code break}, {@code continue}, {@code solve}, or a command that is skipped. */
    static final class Jump extends Command {
        final Flow flow;

        Jump(Flow flow) {
            this.flow = flow;
        }

        @Override
        Flow run(Frame frame) {
            return flow;
        }
    }

    /** A symbol as the object of a command: some instances by their subscripts, or else all of them. */
    static final class Target {
        final int at;
        final Indexing indexing;
        final Symbol symbol;
        final Expression @Nullable [] subscripts;

        Target(int at, Indexing indexing, Symbol symbol, Expression @Nullable [] subscripts) {
            this.at = at;
            this.indexing = indexing;
            this.symbol = symbol;
            this.subscripts = subscripts;
        }

        /** Returns the instances, each with the value of a phrase for it or else with a marker. */
        Table evaluate(@Nullable Syntax phrase, long marker, Frame frame) {
            Table results = new Table(symbol.domain.dimension);
            for (Cursor cursor = new Cursor(indexing, frame); cursor.next(); ) {
                Table.Entry entry =
                        phrase == null ? new Table.Entry(marker, at) : frame.store.evaluate(symbol, phrase, frame);
                frame.budget.work(10, at);
                if (subscripts != null) {
                    long[] key = Expression.known(subscripts, frame);
                    frame.store.bind(symbol, key, at);
                    results.put(key, entry, frame.budget);
                    continue;
                }
                for (Cursor all = new Cursor(symbol.domain, new Frame(frame.store)); all.next(); ) {
                    results.put(all.subscripts(), entry, frame.budget);
                }
            }
            return results;
        }
    }

    /** {@code let}. All the values are found before any is assigned. */
    static final class Assignment extends Command {
        private final Target target;
        private final Syntax phrase;

        Assignment(Target target, Syntax phrase) {
            this.target = target;
            this.phrase = phrase;
        }

        @Override
        Flow run(Frame frame) {
            Table values = target.evaluate(phrase, Value.ZERO, frame);
            for (int k = 0; k < values.size(); k++) {
                frame.store.assign(target.symbol, values.key(k), values.entry(k));
            }
            values.clear(frame.budget);
            return Flow.ONWARD;
        }
    }

    /** {@code fix} and {@code drop}, or {@code unfix} and {@code restore}. */
    static final class Freezing extends Command {
        private final Target target;
        private final boolean frozen;

        Freezing(Target target, boolean frozen) {
            this.target = target;
            this.frozen = frozen;
        }

        @Override
        Flow run(Frame frame) {
            Symbol symbol = target.symbol;
            if (target.subscripts == null && target.indexing.equals(Indexing.NONE)) {
                symbol.freezeAll(frozen, frame.budget);
                frame.store.noteChange();
                return Flow.ONWARD;
            }
            Table marks = target.evaluate(null, Value.of(frozen), frame);
            Table all = symbol.frozen != null ? symbol.frozen : new Table(symbol.domain.dimension);
            for (int k = 0; k < marks.size(); k++) {
                all.put(marks.key(k), marks.entry(k), frame.budget);
            }
            symbol.frozen = all;
            frame.store.noteChange();
            marks.clear(frame.budget);
            return Flow.ONWARD;
        }
    }

    /** {@code let} for a suffix. */
    static final class SuffixAssignment extends Command {
        private final Target target;
        private final Suffix suffix;
        private final Expression phrase;

        SuffixAssignment(Target target, Suffix suffix, Expression phrase) {
            this.target = target;
            this.suffix = suffix;
            this.phrase = phrase;
        }

        @Override
        Flow run(Frame frame) {
            for (Cursor cursor = new Cursor(target.indexing, frame); cursor.next(); ) {
                long[] key = Expression.known(Objects.requireNonNull(target.subscripts), frame);
                frame.store.bind(target.symbol, key, target.at);
                suffix.given.put(key, new Table.Entry(phrase.value(frame), target.at), frame.budget);
                frame.store.noteChange();
            }
            return Flow.ONWARD;
        }
    }

    /** {@code option relax_integrality}. */
    static final class Relaxation extends Command {
        private final Script script;
        private final boolean relaxed;

        Relaxation(Script script, boolean relaxed) {
            this.script = script;
            this.relaxed = relaxed;
        }

        @Override
        Flow run(Frame frame) {
            script.relaxed = relaxed;
            return Flow.ONWARD;
        }
    }

    /** The values that a data statement gives to one symbol. */
    static final class Data extends Command {
        final Symbol symbol;
        final Table values;

        Data(Symbol symbol) {
            this.symbol = symbol;
            values = new Table(symbol.domain.dimension);
        }

        @Override
        Flow run(Frame frame) {
            for (int k = 0; k < values.size(); k++) {
                long[] key = values.key(k);
                if (symbol.kind != Symbol.Kind.VARIABLE && symbol.given.get(key) != null) {
                    throw givenTwice(
                            frame.store.name(symbol, key), values.entry(k).at());
                }
                frame.store.assign(symbol, key, values.entry(k));
            }
            values.clear(frame.budget);
            return Flow.ONWARD;
        }

        /** Whether both give a value to one entry of a set or parameter. */
        boolean overlaps(Data other) {
            for (int k = 0; symbol.equals(other.symbol) && k < other.values.size(); k++) {
                if (symbol.kind != Symbol.Kind.VARIABLE && values.get(other.values.key(k)) != null) {
                    return true;
                }
            }
            return false;
        }

        static Fault givenTwice(String name, int at) {
            return new Fault(at, name + " has already been given a value");
        }
    }

    /** Commands in order. */
    static final class Block extends Command {
        private final List<Command> commands;

        Block(List<Command> commands) {
            this.commands = commands;
        }

        @Override
        Flow run(Frame frame) {
            for (Command command : commands) {
                frame.budget.work(1, Fault.NOWHERE);
                Flow flow = command.run(frame);
                if (flow != Flow.ONWARD) {
                    return flow;
                }
            }
            return Flow.ONWARD;
        }
    }

    static final class Branch extends Command {
        private final Expression condition;
        private final Command whenTrue;
        private final Command whenFalse;

        Branch(Expression condition, Command whenTrue, Command whenFalse) {
            this.condition = condition;
            this.whenTrue = whenTrue;
            this.whenFalse = whenFalse;
        }

        @Override
        Flow run(Frame frame) {
            return (condition.number(frame) != 0 ? whenTrue : whenFalse).run(frame);
        }
    }

    /** {@code for}. The members are settled before the body runs, which may change the sets. */
    static final class Loop extends Command {
        private final Indexing indexing;
        private final Command body;

        Loop(Indexing indexing, Command body) {
            this.indexing = indexing;
            this.body = body;
        }

        @Override
        Flow run(Frame frame) {
            Members members = new Sets.Indexed(indexing).members(frame);
            for (int k = 1; k < indexing.items.length; k++) {
                if (!indexing.items[k].set.invariant) {
                    frame.sets[indexing.items[k].firstSlot] = null; // It was the set for one member only.
                }
            }
            Flow flow = Flow.ONWARD;
            for (int k = 0; k < members.size() && flow != Flow.BREAK && flow != Flow.STOP; k++) {
                System.arraycopy(
                        members.tuple(k, indexing.dimension), 0, frame.dummies, indexing.firstSlot, indexing.dimension);
                flow = body.run(frame);
            }
            return flow == Flow.STOP ? flow : Flow.ONWARD;
        }
    }

    /** {@code repeat}, with a condition for going on at each end. */
    static final class Repetition extends Command {
        private final Expression before;
        private final Command body;
        private final Expression after;

        Repetition(Expression before, Command body, Expression after) {
            this.before = before;
            this.body = body;
            this.after = after;
        }

        @Override
        Flow run(Frame frame) {
            Flow flow = Flow.ONWARD;
            while (before.number(frame) != 0) {
                frame.budget.work(20, before.at);
                flow = body.run(frame);
                if (flow == Flow.BREAK || flow == Flow.STOP || after.number(frame) == 0) {
                    break;
                }
            }
            return flow == Flow.STOP ? flow : Flow.ONWARD;
        }
    }
}
