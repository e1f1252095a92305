package org.karush.nlp.method.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;

/** The product of a problem's cones. Equations belong to none, and its operations leave their rows alone. */
final class Cones {
    final List<ScaledCone> members = new ArrayList<>();
    final boolean[] isEquation;
    final double[] lambda;
    final int degree;

    /** Whether any member is not linear. */
    final boolean curved;

    Cones(StandardForm form) {
        isEquation = new boolean[form.rows];
        lambda = new double[form.rows];
        int degrees = 0;
        boolean anyCurved = false;
        for (Block block : form.blocks) {
            if (block.cone() == Cone.ZERO) {
                Arrays.fill(isEquation, block.start(), block.end(), true);
            } else {
                ScaledCone member = member(block);
                members.add(member);
                degrees += member.degree();
                anyCurved |= !(member instanceof LinearCone);
            }
        }
        degree = degrees;
        curved = anyCurved;
    }

    private ScaledCone member(Block block) {
        if (block.cone().isLinear() || block.size() <= 1) {
            return new LinearCone(block.start(), block.end(), lambda);
        }
        return block.cone() == Cone.SEMIDEFINITE
                ? new SemidefiniteCone(block, lambda)
                : new SecondOrderCone(block.start(), block.end(), lambda);
    }

    boolean update(double[] s, double[] z) {
        for (ScaledCone member : members) {
            if (!member.update(s, z)) {
                return false;
            }
        }
        return true;
    }

    void addIdentity(double multiple, double[] v) {
        for (ScaledCone member : members) {
            member.addIdentity(multiple, v);
        }
    }

    void scaleDual(double[] z, double[] result) {
        for (ScaledCone member : members) {
            member.scaleDual(z, result);
        }
    }

    void scalePrimal(double[] s, double[] result) {
        for (ScaledCone member : members) {
            member.scalePrimal(s, result);
        }
    }

    void product(double[] a, double[] b, double[] result) {
        for (ScaledCone member : members) {
            member.product(a, b, result);
        }
    }

    void divide(double[] v) {
        for (ScaledCone member : members) {
            member.divide(v);
        }
    }

    double inverseStep(double[] d) {
        double largest = 0;
        for (ScaledCone member : members) {
            largest = Math.max(largest, member.inverseStep(d));
        }
        return largest;
    }
}
