package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.List;
import org.karush.core.internal.Spelling;

/** Parses one command of the script, with any that it contains. */
final class CommandParser {
    /** Commands that steer AMPL or report, and leave the model as it is. */
    private static final List<String> SKIPPED = List.of(
            "solve",
            "display",
            "_display",
            "csvdisplay",
            "print",
            "printf",
            "option",
            "options",
            "expand",
            "solexpand",
            "show",
            "xref",
            "write",
            "close");

    private static final List<String> DONE =
            List.of("let", "fix", "unfix", "drop", "restore", "objective", "for", "repeat", "if", "break", "continue");

    private static final List<String> DECLARATIONS =
            List.of("var", "param", "set", "minimize", "maximize", "subject", "s.t.", "check", "data");

    private final Script script;
    private final ExpressionParser parser;
    private final Lexer lexer;
    private final Scope scope;
    private int nesting;
    private int loops;

    /** How many commands so far do something. */
    private int effects;

    CommandParser(Script script, ExpressionParser parser) {
        this.script = script;
        this.parser = parser;
        lexer = parser.lexer;
        scope = parser.scope;
    }

    static boolean isSkipped(String word) {
        return SKIPPED.contains(word);
    }

    static boolean isCommand(String word) {
        return SKIPPED.contains(word) || DONE.contains(word);
    }

    /** Moves to the semicolon that ends a command, but not past the start of a statement that matters. */
    static void skipToEnd(Lexer lexer) {
        int braces = 0;
        for (; !isAtEnd(lexer) && (braces > 0 || !lexer.is("}")); lexer.advance()) {
            braces += lexer.is("{") ? 1 : lexer.is("}") ? -1 : 0;
        }
    }

    private static boolean isAtEnd(Lexer lexer) {
        boolean matters = DECLARATIONS.contains(lexer.token) || lexer.is("let") || lexer.is("fix");
        if (matters && lexer.startsLine()) {
            throw lexer.expected("';'");
        }
        return lexer.is(";") || lexer.is("end") || lexer.kind == Lexer.Kind.END;
    }

    Command command() {
        int at = lexer.at();
        String word = lexer.name("a command");
        int effectsBefore = effects;
        Command command =
                switch (word) {
                    case "for" -> loop();
                    case "repeat" -> repetition(at);
                    case "if" -> branch();
                    default -> {
                        Command simple = simple(word, at);
                        if (!lexer.is("}") || nesting == 0) {
                            lexer.expect(";");
                        }
                        effects += simple instanceof Command.Jump jump && jump.flow == Command.Flow.ONWARD ? 0 : 1;
                        yield simple;
                    }
                };
        // A loop that only prints is not run: GLPK's models have such loops ahead of the data that they need.
        return effects > effectsBefore ? command : new Command.Jump(Command.Flow.ONWARD);
    }

    private Command simple(String word, int at) {
        return switch (word) {
            case "let" -> {
                Command.Target target = target(word);
                yield lexer.accept(".") ? suffixAssignment(target) : assignment(target);
            }
            case "fix", "unfix" -> fixing(target(word), word.equals("fix"));
            case "drop", "restore" -> new Command.Freezing(target(word), word.equals("drop"));
            case "objective" -> objective();
            case "option", "options" -> options(at);
            case "break", "continue" -> {
                if (loops == 0) {
                    throw new Fault(at, "'" + word + "' is outside any loop");
                }
                yield new Command.Jump(word.equals("break") ? Command.Flow.BREAK : Command.Flow.CONTINUE);
            }
            default -> skipped(word, at);
        };
    }

    private Command skipped(String word, int at) {
        boolean resetsNothing = word.equals("reset") && scope.symbols.isEmpty();
        if (!SKIPPED.contains(word) && !resetsNothing) {
            throw unknown(word, at);
        }
        skipToEnd(lexer);
        boolean solves = word.equals("solve");
        String more = solves && nesting > 0 ? "; the model is read as it stands when 'solve' is first reached" : "";
        script.notice(at, "'" + word + "' is skipped" + more);
        return new Command.Jump(solves ? Command.Flow.STOP : Command.Flow.ONWARD);
    }

    /** Parses any number of options. Only one of them changes the model. */
    private Command options(int at) {
        Command effect = new Command.Jump(Command.Flow.ONWARD);
        while (!isAtEnd(lexer) && !lexer.is("}")) {
            int place = lexer.at();
            if (!lexer.accept("relax_integrality")) {
                script.notice(at, "'option' is skipped");
                lexer.advance();
            } else if (!lexer.is(";") && !lexer.is(",")) {
                String value = lexer.kind == Lexer.Kind.STRING ? lexer.string.strip() : lexer.written();
                if (!value.matches("\\d+")) {
                    throw new Fault(place, "relax_integrality must be followed by 0 or 1");
                }
                effect = new Command.Relaxation(script, !value.matches("0+"));
                lexer.advance();
                lexer.accept(",");
            }
        }
        return effect;
    }

    private Fault unknown(String word, int at) {
        if (nesting > 0 && DECLARATIONS.contains(word)) {
            return new Fault(at, "'" + word + "' cannot stand inside another command");
        }
        return switch (word) {
            case "function", "load" -> Fault.unsupported(at, "imported functions");
            case "node", "arc", "suffix", "model", "include", "commands" ->
                new Fault(at, "'" + word + "' cannot stand inside another command");
            case "problem", "environ" -> Fault.unsupported(at, "named problems and environments");
            case "read", "table", "solution" ->
                Fault.unsupported(at, "commands that read tables or answers, such as '" + word + "',");
            case "reset", "update", "delete", "purge", "redeclare", "shell", "cd", "call", "remove" ->
                new Fault(at, "the command '" + word + "' is not supported");
            default -> {
                List<String> words = new ArrayList<>(DECLARATIONS);
                words.addAll(DONE);
                words.addAll(SKIPPED);
                yield new Fault(at, "no statement starts with '" + word + "'" + Spelling.suggestion(word, words));
            }
        };
    }

    private Command.Target target(String command) {
        Indexing indexing = parser.sets.optionalIndexing();
        int at = lexer.at();
        Symbol symbol = scope.require(lexer.name("a name"), at);
        boolean isRow = symbol.kind == Symbol.Kind.CONSTRAINT || symbol.kind == Symbol.Kind.OBJECTIVE;
        boolean drops = command.equals("drop") || command.equals("restore");
        boolean fixes = command.endsWith("fix");
        boolean whole = (drops || fixes) && !lexer.is("[");
        Command.Target target = new Command.Target(at, indexing, symbol, whole ? null : parser.subscripts(symbol, at));
        if (command.equals("let") && lexer.is(".")) {
            return target;
        }
        if (drops ? !isRow : fixes ? symbol.kind != Symbol.Kind.VARIABLE : symbol.kind == Symbol.Kind.OBJECTIVE) {
            throw new Fault(at, "'" + command + "' cannot be applied to " + symbol);
        }
        if (!drops && symbol.definition != null) {
            String hint = symbol.kind == Symbol.Kind.VARIABLE ? "" : "; declare it with 'default' instead";
            throw new Fault(at, symbol + " is defined in its declaration, and cannot be changed" + hint);
        }
        return target;
    }

    private Command assignment(Command.Target target) {
        Symbol symbol = target.symbol;
        lexer.expect(":=");
        int mark = scope.mark();
        Syntax phrase;
        if (symbol.kind == Symbol.Kind.SET) {
            phrase = parser.sets.set();
            phrase.asSet().requireDimension(symbol.memberDimension, phrase.at);
        } else {
            phrase = symbol.binary ? parser.logical() : parser.arithmetic();
        }
        List<Symbol> inputs = scope.symbolsSince(mark);
        symbol.inputs.addAll(inputs);
        symbol.scripted |= nesting > 0 || !inputs.isEmpty();
        symbol.lastAssignment = script.commands.size();
        return new Command.Assignment(target, phrase);
    }

    private Command suffixAssignment(Command.Target target) {
        boolean isStart = target.symbol.kind == Symbol.Kind.VARIABLE
                ? lexer.is("val")
                : target.symbol.kind == Symbol.Kind.CONSTRAINT && lexer.is("dual");
        if (isStart && target.symbol.definition == null) {
            lexer.advance();
            return assignment(target);
        }
        Suffix suffix = Suffix.parseTarget(target.symbol, parser);
        lexer.expect(":=");
        return new Command.SuffixAssignment(target, suffix, parser.arithmetic());
    }

    private Command fixing(Command.Target target, boolean fixed) {
        Command freezing = new Command.Freezing(target, fixed);
        return lexer.is(":=") ? new Command.Block(List.of(freezing, assignment(target))) : freezing;
    }

    /** As in AMPL, this drops every objective and restores one. */
    private Command objective() {
        int at = lexer.at();
        Symbol chosen = scope.require(lexer.name("the name of an objective"), at);
        if (chosen.kind != Symbol.Kind.OBJECTIVE) {
            throw new Fault(at, "'objective' cannot be applied to " + chosen);
        }
        List<Command> steps = new ArrayList<>();
        for (Symbol symbol : scope.symbols.values()) {
            if (symbol.kind == Symbol.Kind.OBJECTIVE) {
                scope.budget.keep(Budget.SYNTAX_BYTES, at);
                steps.add(new Command.Freezing(new Command.Target(at, Indexing.NONE, symbol, null), true));
            }
        }
        steps.add(new Command.Freezing(
                new Command.Target(at, Indexing.NONE, chosen, parser.subscripts(chosen, at)), false));
        return new Command.Block(steps);
    }

    private Command loop() {
        Indexing indexing = parser.sets.indexing();
        return new Command.Loop(indexing, loopBody());
    }

    private Command repetition(int at) {
        Expression before = goingOn(at);
        Command body = loopBody();
        return new Command.Repetition(before, body, goingOn(at));
    }

    /** Parses {@code while} or {@code until}, if one comes next, as the condition for going on. */
    private Expression goingOn(int at) {
        if (lexer.accept("until")) {
            return ExpressionParser.negation(at, parser.decision());
        }
        return lexer.accept("while") ? parser.decision() : new Expression.Literal(at, Value.ONE);
    }

    private Command branch() {
        Expression condition = parser.decision();
        lexer.expect("then");
        Command whenTrue = body();
        return new Command.Branch(condition, whenTrue, lexer.accept("else") ? body() : new Command.Block(List.of()));
    }

    private Command loopBody() {
        loops++;
        Command body = body();
        loops--;
        return body;
    }

    /** Nothing after a {@code solve} in its own block is ever run, so it may use what only AMPL has. */
    private void skipRestOfBlock() {
        for (int braces = 0; lexer.kind != Lexer.Kind.END && (braces > 0 || !lexer.is("}")); lexer.advance()) {
            braces += lexer.is("{") ? 1 : lexer.is("}") ? -1 : 0;
        }
    }

    /** Parses one command, or several in braces. The dummies of each end with it. */
    private Command body() {
        parser.descend();
        nesting++;
        int dummies = scope.dummyCount();
        List<Command> commands = new ArrayList<>();
        boolean braced = lexer.accept("{");
        while (braced ? !lexer.accept("}") : commands.isEmpty()) {
            if (!braced || !lexer.accept(";")) {
                boolean solves = lexer.is("solve");
                commands.add(command());
                scope.keepDummies(dummies);
                if (solves && braced) {
                    skipRestOfBlock();
                }
            }
        }
        nesting--;
        parser.ascend();
        return new Command.Block(commands);
    }
}
