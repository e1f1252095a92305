package org.karush.nlp.format.ampl;

import java.nio.file.Path;

/** Parses the statements of a model or data file, and hands each to the parser for its kind. */
final class FileParser {
    private final Script script;
    private final Lexer lexer;
    private final Scope scope;
    private final ExpressionParser parser;
    private final DeclarationParser declarations;
    private final boolean isDataFile;

    private boolean inData;

    /** Whether a data section has had anything but data. AMPL then takes declarations again. */
    private boolean dataInterrupted;

    private boolean solved;

    FileParser(Script script, Lexer lexer, boolean isDataFile) {
        this.script = script;
        this.lexer = lexer;
        this.isDataFile = isDataFile;
        scope = script.scope;
        parser = new ExpressionParser(lexer, scope);
        declarations = new DeclarationParser(parser);
        inData = isDataFile;
    }

    void parse() {
        script.fileStarts.set(script.commands.size());
        while (lexer.kind != Lexer.Kind.END && !endsFile()) {
            scope.startStatement();
            if (lexer.accept(";")) {
                continue;
            }
            if (isKeyword("data") || isKeyword("model")) {
                switchMode();
            } else if (startsData()) {
                data();
            } else if (solved) {
                skipAfterSolve();
            } else {
                dataInterrupted = true;
                statement();
            }
        }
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
            case "set" -> declarations.declaration(Symbol.Kind.SET);
            case "param" -> declarations.declaration(Symbol.Kind.PARAMETER);
            case "var" -> declarations.declaration(Symbol.Kind.VARIABLE);
            case "minimize", "maximize" ->
                declarations.declaration(Symbol.Kind.OBJECTIVE).maximized = word.equals("maximize");
            case "subject", "subj", "s.t." -> {
                if (!word.equals("s.t.")) {
                    lexer.expect("to");
                }
                declarations.declaration(Symbol.Kind.CONSTRAINT);
            }
            case "check" -> check(at);
            default -> {
                boolean named = lexer.is(":") || (lexer.is("{") && !CommandParser.isCommand(word));
                lexer.rewind(at);
                if (named) {
                    declarations.declaration(Symbol.Kind.CONSTRAINT); // "subject to" may be left out.
                } else {
                    solved = word.equals("solve");
                    script.commands.add(new CommandParser(script, parser).command());
                }
            }
        }
    }

    private void check(int at) {
        Indexing indexing = parser.sets.optionalIndexing();
        lexer.accept(":");
        parser.checking = true;
        script.checks.add(new Script.Check(at, indexing, parser.logical()));
        parser.checking = false;
        lexer.expect(";");
    }

    private void switchMode() {
        int at = lexer.at();
        boolean toData = lexer.is("data");
        lexer.advance();
        if (!lexer.is(";")) {
            int from = lexer.at();
            CommandParser.skipToEnd(lexer);
            requireGiven(lexer.textFrom(from), toData, at);
        } else {
            inData = toData;
            dataInterrupted = false;
        }
        lexer.expect(";");
    }

    /** A model cannot have other files read. It may name a data file that is being read anyway. */
    private void requireGiven(String written, boolean isData, int at) {
        String name = written.replace("\"", "").replace("'", "").replace('\\', '/');
        for (Path file : script.dataFiles) {
            if (isData && name.substring(name.lastIndexOf('/') + 1).equals(String.valueOf(file.getFileName()))) {
                return;
            }
        }
        throw new Fault(at, "a model cannot read other files; give a data file together with the model instead");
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

    private void data() {
        for (Command.Data data : new DataParser(lexer, scope).statement()) {
            if ((solved || isDataFile) && data.symbol.lastAssignment < 0) {
                script.preamble.add(data);
            } else {
                data.symbol.lastAssignment = script.commands.size();
                script.commands.add(data);
            }
        }
    }

    /** What follows {@code solve} reports on the answer or sets up another problem. Only its data is for this one. */
    private void skipAfterSolve() {
        if (lexer.kind == Lexer.Kind.NAME) {
            String reason = CommandParser.isSkipped(lexer.token) ? "" : ", as it comes after 'solve'";
            script.notice(lexer.at(), "'" + lexer.token + "' is skipped" + reason);
        }
        while (lexer.kind != Lexer.Kind.END && !lexer.accept(";")) {
            boolean closing = lexer.is("}");
            lexer.advance();
            if (closing && lexer.is("data")) {
                return;
            }
        }
    }
}
