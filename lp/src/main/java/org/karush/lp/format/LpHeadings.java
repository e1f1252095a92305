package org.karush.lp.format;

/**
 * Tells the headings of an LP file from variables that are spelt like them, as {@code gen} and {@code bin} often are. A
 * keyword that starts a line is a heading unless what stands around it shows that it cannot be.
 */
final class LpHeadings {
    enum Section {
        MINIMIZE,
        MAXIMIZE,
        ROWS,
        LAZY_ROWS,
        USER_CUTS,
        BOUNDS,
        GENERAL,
        BINARY,
        SEMICONTINUOUS,
        SOS,
        GENERAL_ROWS,
        END,
        NONE;

        boolean isObjective() {
            return this == MINIMIZE || this == MAXIMIZE;
        }

        /** Whether the section is a list of names. */
        boolean isList() {
            return this == GENERAL || this == BINARY || this == SEMICONTINUOUS;
        }
    }

    /**
     * A keyword at the start of a line, and what stands around it.
     *
     * @param isVariable whether a variable of exactly this name has been met
     * @param next the first character after it that is no blank or comment, or 0
     * @param nextWord the word that starts there, in lower case
     * @param previous what came before it
     */
    record Candidate(Section named, boolean isVariable, int indent, int next, String nextWord, Previous previous) {}

    enum Previous {
        HEADING,
        /** A sign or a relation, which needs something after it. */
        OPERATOR,
        /** A number that is no right-hand side. */
        COEFFICIENT,
        OTHER
    }

    enum Reading {
        HEADING,
        VARIABLE,
        AMBIGUOUS
    }

    private LpHeadings() {}

    /** Decides, within a section whose heading had this indent. */
    static Reading read(Candidate word, Section current, int headingIndent) {
        boolean beforeSign = word.next == '+' || word.next == '-';
        if (current == Section.NONE) {
            return Reading.HEADING;
        }
        if (word.previous == Previous.OPERATOR) {
            return Reading.VARIABLE;
        }
        // Only an objective can end in a number of its own, its constant.
        if (word.previous == Previous.COEFFICIENT
                && (!current.isObjective() || (beforeSign && word.indent > headingIndent))) {
            return Reading.VARIABLE;
        }
        if (word.next > 0 && "<>=*^]".indexOf(word.next) >= 0) {
            return Reading.VARIABLE;
        }
        if (current == Section.BOUNDS && word.isVariable && word.nextWord.equals("free")) {
            return Reading.VARIABLE;
        }
        if (current.isList()) {
            return word.isVariable ? inList(word, current, headingIndent) : Reading.HEADING;
        }
        if (word.named == Section.ROWS || word.named == Section.BOUNDS) {
            // Their first item may start with a sign. But the rows follow only the objective.
            boolean mayFollow = word.named == Section.BOUNDS || current.isObjective();
            boolean indented = word.isVariable && word.indent > headingIndent;
            return beforeSign && (indented || !mayFollow) ? Reading.VARIABLE : Reading.HEADING;
        }
        boolean beforeRows = current.isObjective()
                && (sectionNamed(word.nextWord) == Section.ROWS || word.nextWord.equals("subject"));
        boolean secondObjective = word.named.isObjective() && !word.isVariable && current.isObjective();
        return (beforeSign && !secondObjective) || beforeRows ? Reading.VARIABLE : Reading.HEADING;
    }

    /** A lone variable in a list looks just like a heading, so only the layout is left to go by. */
    private static Reading inList(Candidate word, Section current, int headingIndent) {
        if (word.named == Section.END) {
            return word.next == 0 ? Reading.HEADING : Reading.VARIABLE;
        }
        boolean cannotFollow = word.named == current || word.named.isObjective() || word.named == Section.ROWS;
        return cannotFollow || word.previous == Previous.HEADING || word.indent > headingIndent
                ? Reading.VARIABLE
                : Reading.AMBIGUOUS;
    }

    static Section sectionNamed(String lowerCase) {
        return switch (lowerCase) {
            case "min", "minimize", "minimise", "minimum" -> Section.MINIMIZE;
            case "max", "maximize", "maximise", "maximum" -> Section.MAXIMIZE;
            case "subject to", "such that", "st", "st.", "s.t." -> Section.ROWS;
            case "lazy constraints" -> Section.LAZY_ROWS;
            case "user cuts" -> Section.USER_CUTS;
            case "general constraints" -> Section.GENERAL_ROWS;
            case "bound", "bounds" -> Section.BOUNDS;
            case "gen", "general", "generals", "integer", "integers" -> Section.GENERAL;
            case "bin", "binary", "binaries" -> Section.BINARY;
            case "semi", "semis", "semi-continuous" -> Section.SEMICONTINUOUS;
            case "sos" -> Section.SOS;
            case "end" -> Section.END;
            default -> Section.NONE;
        };
    }
}
