package org.karush.lp.format;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.karush.core.internal.Names;
import org.karush.core.internal.Spelling;

/**
 * The names in LP files. The format declares no variable and lets a name hold almost any sign, so a slip or a piece of
 * algebra, such as {@code 3 (a + b)} or {@code a/3}, passes for a new variable unless someone looks.
 */
final class LpNames {
    /** Signs that a name may hold, but which more often mean arithmetic or a list. */
    private static final String OPERATORS = "/|,;²³¹⁰⁴⁵⁶⁷⁸⁹⁺⁻×÷·⋅∙∗∕√½¼¾";

    private static final List<String> FUNCTIONS =
            List.of("", "abs", "sqrt", "exp", "log", "ln", "sin", "cos", "tan", "min", "max", "pow", "sum");

    /** The signs that GLPK and Clp both allow. */
    private static final String PORTABLE = "!\"#$%&(),.;?@_`'{}~";

    /** Clp takes 100 characters. The rest is room for the endings that keep names distinct. */
    private static final int LONGEST = 80;

    private static final int MOST_LISTED = 5;

    private LpNames() {}

    /** Looks at a variable's name on its first mention, and returns whether it needs {@link #judge} later. */
    static boolean examine(String name, LpTokens tokens) {
        if (!isBalanced(name)) {
            throw tokens.fault("'" + name + "' has an unmatched bracket; this format cannot group terms,"
                    + " so multiply them out");
        }
        if (name.endsWith(",") || name.endsWith(";")) {
            throw tokens.fault("'" + name + "' ends in '" + name.charAt(name.length() - 1)
                    + "'; in this format only blanks and line ends separate things");
        }
        return !operands(name).isEmpty();
    }

    /** Refuses a name that is a formula in other variables of the file, and otherwise says how it is read. */
    static void judge(ProgramFile file, String name, int line) {
        String rule = "the format has only sums of a number times a name, and x^2 or x * y within [ ]";
        for (String operand : operands(name)) {
            if (file.program.variableNames().indexOf(operand) >= 0) {
                throw file.fault(
                        line, "'" + name + "' looks like a formula or list with '" + operand + "' in it; " + rule);
            }
        }
        file.notice("formula", line, "'" + name + "' is read as the name of a variable; " + rule);
    }

    /** Tells of the variables that were first met after the rows. */
    static void noticeUnused(ProgramFile file, int firstUnused, int line) {
        Names names = file.program.variableNames();
        List<String> used = new ArrayList<>();
        for (int j = 0; j < firstUnused; j++) {
            used.add(names.get(j));
        }
        for (int j = firstUnused; j < Math.min(names.size(), firstUnused + MOST_LISTED); j++) {
            int more = j == firstUnused + MOST_LISTED - 1 ? names.size() - j - 1 : 0;
            file.notice(
                    "unused " + j,
                    j == firstUnused ? line : 0,
                    "'" + names.get(j) + (more > 0 ? "', like " + more + " more," : "'")
                            + " is in no row and not in the objective, so it is a new variable"
                            + Spelling.suggestion(names.get(j), used));
        }
    }

    /** Returns a name like the given one that GLPK, Clp and this reader all take for a name. */
    static String legal(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replace('[', '(')
                .replace(']', ')');
        StringBuilder kept = new StringBuilder();
        for (int k = 0; k < plain.length() && kept.length() < LONGEST; k++) {
            char c = plain.charAt(k);
            if (k == 0 || Character.getType(c) != Character.NON_SPACING_MARK) {
                kept.append((c < 0x80 && Character.isLetterOrDigit(c)) || PORTABLE.indexOf(c) >= 0 ? c : '_');
            }
        }
        String legal = kept.toString();
        if (!isBalanced(legal) || !operands(legal).isEmpty()) {
            legal = WrittenNames.without("(){},;", legal);
        }
        String word = legal.toLowerCase(Locale.ROOT);
        boolean reserved = List.of("inf", "infinity", "free", "subject", "such", "lazy", "user", "int")
                        .contains(word)
                || LpHeadings.sectionNamed(word) != LpHeadings.Section.NONE;
        return reserved || ("0123456789." + PlainForm.MARK).indexOf(legal.charAt(0)) >= 0 ? "_" + legal : legal;
    }

    private static boolean isBalanced(String name) {
        int depth = 0;
        for (int k = 0; k < name.length() && depth >= 0; k++) {
            depth += nesting(name.charAt(k));
        }
        return depth == 0;
    }

    /** Returns the pieces of a name that reads like a formula or a list, and nothing for any other. */
    private static List<String> operands(String name) {
        int bracket = name.indexOf('(');
        if (bracket >= 0 && name.endsWith(")") && FUNCTIONS.contains(name.substring(0, bracket))) {
            return List.of(name.substring(bracket + 1, name.length() - 1).split(",", -1));
        }
        List<String> pieces = List.of();
        for (int k = 0, start = 0, depth = 0; k < name.length(); k++) {
            depth += nesting(name.charAt(k));
            boolean parts = depth == 0 && OPERATORS.indexOf(name.charAt(k)) >= 0;
            if (parts || (start > 0 && k == name.length() - 1)) {
                pieces = pieces.isEmpty() ? new ArrayList<>() : pieces;
                pieces.add(name.substring(start, parts ? k : k + 1));
                start = k + 1;
            }
        }
        return pieces;
    }

    private static int nesting(char c) {
        return c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
    }
}
