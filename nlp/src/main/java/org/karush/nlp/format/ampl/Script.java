package org.karush.nlp.format.ampl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that the files say, as parsed: the symbols, the commands and data in the order that they run, and the checks. */
final class Script {
    /** A {@code check} statement. */
    record Check(int at, Indexing indexing, Expression condition) {}

    final Sources sources = new Sources();
    final Scope scope = new Scope();
    final List<Check> checks = new ArrayList<>();
    final List<Path> dataFiles;

    /** Data that a model's commands can count on although it comes later: in a file of its own, or after solve. */
    final List<Command> preamble = new ArrayList<>();

    final List<Command> commands = new ArrayList<>();

    /** Which commands are the first of a file. A {@code solve} ends the commands of its own file only. */
    final BitSet fileStarts = new BitSet();

    /** The one that an {@code objective} command chose. */
    @Nullable
    Symbol objective;

    private final Consumer<String> notices;
    private final Set<String> noticed = new HashSet<>();

    Script(List<Path> dataFiles, Consumer<String> notices) {
        this.dataFiles = dataFiles;
        this.notices = notices;
    }

    /** Tells the user of something, at the first place where it happens. */
    void notice(int at, String text) {
        if (noticed.add(text)) {
            notices.accept(sources.place(at) + ": " + text);
        }
    }

    void run(Store store) {
        scope.spreadStructure();
        for (Command data : preamble) {
            data.run(new Frame(store));
        }
        boolean solved = false;
        for (Command command : commands) {
            solved &= !fileStarts.get(store.commandsDone);
            if (!solved || command instanceof Command.Data) {
                solved |= command.run(new Frame(store)) == Command.Flow.STOP;
            }
            store.commandsDone++;
        }
        store.commandsDone = Integer.MAX_VALUE;
    }
}
