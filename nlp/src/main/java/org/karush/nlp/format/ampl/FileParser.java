package org.karush.nlp.format.ampl;

/** Parses the statements of one file, and hands each to the parser for its kind. */
final class FileParser {
    private static final int MOST_OPEN_FILES = 20;

    private final Script script;
    private final String file;
    private final Lexer lexer;
    private final Scope scope;
    private final ExpressionParser parser;
    private final DeclarationParser declarations;
    private final boolean isDataFile;
    private boolean inData;

    /** Whether a data section has had anything but data. AMPL then takes declarations again. */
    private boolean dataInterrupted;

    /** Whether this very file has had its {@code solve}. */
    private boolean solvedHere;

    FileParser(Script script, String file, boolean isDataFile) {
        this.script = script;
        this.file = file;
        this.isDataFile = isDataFile;
        scope = script.scope;
        byte[] text = script.texts.text(file);
        lexer = script.sources.open(file, text);
        scope.budget.keep((long) Budget.SYMBOL_BYTES + text.length, lexer.at());
        parser = new ExpressionParser(lexer, scope);
        declarations = new DeclarationParser(parser);
        inData = isDataFile;
    }

    void parse() {
        script.openFiles.add(file);
        while (lexer.kind != Lexer.Kind.END && !endsFile()) {
            scope.startStatement();
            if (lexer.accept(";")) {
                continue;
            }
            if (isKeyword("data") || isKeyword("model") || isKeyword("include") || isKeyword("commands")) {
                switchSource();
            } else if (startsData() && !script.dataReset) {
                for (Command.Data data : new DataParser(lexer, scope).statement()) {
                    script.add(data, script.solved || isDataFile);
                }
            } else if (script.solved) {
                skipAfterSolve();
            } else {
                dataInterrupted = true;
                statement();
            }
        }
        script.openFiles.remove(script.openFiles.size() - 1);
    }

    private boolean endsFile() {
        return isKeyword("end") || isKeyword("quit") || isKeyword("exit");
    }

    /** Whether the statement starts with a word, other than as the name of a constraint. */
    private boolean isKeyword(String word) {
        return lexer.is(word) && !lexer.peek().equals(":") && !lexer.peek().equals("{");
    }

    private void statement() {
        int at = lexer.at();
        String word = lexer.name("a statement");
        switch (word) {
            case "set" -> declare(Symbol.Kind.SET);
            case "param" -> declare(Symbol.Kind.PARAMETER);
            case "var" -> declare(Symbol.Kind.VARIABLE);
            case "minimize", "maximize" -> declare(Symbol.Kind.OBJECTIVE).maximized = word.equals("maximize");
            case "subject", "subj", "s.t." -> {
                if (!word.equals("s.t.")) {
                    lexer.expect("to");
                }
                declare(Symbol.Kind.CONSTRAINT);
            }
            case "check" -> check(at);
            default -> unreservedStatement(word, at);
        }
    }

    /** Parses a statement whose first word could also name a constraint, since "subject to" may be left out. */
    private void unreservedStatement(String word, int at) {
        boolean aliased = lexer.kind == Lexer.Kind.STRING
                && (lexer.peek().equals(":") || lexer.peek().equals("{"));
        if (lexer.is(":") || ((lexer.is("{") || aliased) && !CommandParser.isCommand(word))) {
            lexer.rewind(at);
            declare(Symbol.Kind.CONSTRAINT);
        } else if (word.equals("node")) {
            declarations.node().position = script.commands.size();
        } else if (word.equals("arc")) {
            declare(Symbol.Kind.VARIABLE);
        } else if (word.equals("suffix")) {
            scope.suffixes.add(lexer.name("a name for the suffix"));
            CommandParser.skipToEnd(lexer); // Its type, range and direction matter only to AMPL.
            lexer.expect(";");
        } else {
            lexer.rewind(at);
            solvedHere = word.equals("solve");
            script.solved = solvedHere;
            script.commands.add(new CommandParser(script, parser).command());
        }
    }

    private Symbol declare(Symbol.Kind kind) {
        Symbol symbol = declarations.declaration(kind);
        symbol.position = script.commands.size();
        return symbol;
    }

    private void check(int at) {
        Indexing indexing = parser.sets.optionalIndexing();
        lexer.accept(":");
        parser.checking = true;
        script.checks.add(new Script.Check(at, script.commands.size(), indexing, parser.logical()));
        parser.checking = false;
        lexer.expect(";");
    }

    /** Parses {@code model} or {@code data}, with or without files, or {@code include} or {@code commands}. */
    private void switchSource() {
        String word = lexer.name("a command");
        boolean toData = word.equals("data");
        if (word.equals("include")) {
            include(word, inData); // It needs no semicolon.
            return;
        }
        if (lexer.is(";") && !word.equals("commands")) {
            inData = toData;
            dataInterrupted = false;
        } else {
            do {
                include(word, toData);
            } while (!lexer.is(";") && lexer.kind != Lexer.Kind.END && !lexer.startsLine());
        }
        lexer.accept(";"); // The end of the line will do.
    }

    private void include(String command, boolean isData) {
        int at = lexer.at();
        String name = lexer.fileName();
        if (isData && script.texts.follows(name)) {
            return;
        }
        // A model's file may end in 'solve', and still have its data read by the file that named it.
        if (script.solved && (!isData || script.dataReset || (solvedHere && !inData))) {
            script.notice(at, "'" + command + "' is skipped, as it comes after 'solve'");
            return;
        }
        String other = script.texts.find(name, file, at);
        if (script.openFiles.contains(other) || script.openFiles.size() >= MOST_OPEN_FILES) {
            throw new Fault(at, "this file includes itself, or files are nested over " + MOST_OPEN_FILES + " deep");
        }
        script.namesData |= command.equals("data");
        new FileParser(script, other, isData).parse();
    }

    private boolean startsData() {
        if (!inData || !(lexer.is("param") || lexer.is("set") || lexer.is("var"))) {
            return false;
        }
        String next = lexer.peek();
        return isDataFile
                || !dataInterrupted
                || scope.symbols.containsKey(next)
                || next.equals(":")
                || next.equals("default");
    }

    /** What follows {@code solve} reports on the answer or sets up another problem. Only its data is for this one. */
    private void skipAfterSolve() {
        if (lexer.kind == Lexer.Kind.NAME) {
            String reason = CommandParser.isSkipped(lexer.token) ? "" : ", as it comes after 'solve'";
            script.notice(lexer.at(), "'" + lexer.token + "' is skipped" + reason);
        }
        script.dataReset |=
                (lexer.is("reset") || lexer.is("update")) && !lexer.peek().startsWith("option");
        if (!inData && (lexer.is("set") || lexer.is("param"))) {
            declareForData();
        }
        while (lexer.kind != Lexer.Kind.END && !lexer.accept(";")) {
            boolean closing = lexer.is("}");
            lexer.advance();
            if (closing && lexer.is("data")) {
                return;
            }
        }
    }

    /** Declares a set or parameter that only a report uses, so that the data can mention it, and then goes back. */
    private void declareForData() {
        int at = lexer.at();
        Symbol.Kind kind = lexer.name("a statement").equals("set") ? Symbol.Kind.SET : Symbol.Kind.PARAMETER;
        String name = lexer.token;
        if (!scope.symbols.containsKey(name)) {
            scope.inert = true;
            try {
                new DeclarationParser(new ExpressionParser(lexer, scope)).declaration(kind).afterSolve = true;
            } catch (Fault computedFromTheAnswer) {
                scope.symbols.remove(name);
            }
            scope.inert = false;
        }
        lexer.rewind(at);
    }
}
