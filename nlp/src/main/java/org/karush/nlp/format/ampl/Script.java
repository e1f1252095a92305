package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.karush.core.internal.Deadline;

/** All that the files say, as parsed: the symbols, the commands and data in the order that they run, and the checks. */
final class Script {
    /** A {@code check} statement, which stands after so many commands. */
    record Check(int at, int position, Indexing indexing, Expression condition) {}

    final ModelTexts texts;
    final Sources sources = new Sources();
    final Scope scope;
    final List<Check> checks = new ArrayList<>();
    final List<String> notices = new ArrayList<>();

    /** Data that a model's commands can count on although it comes later: in a file of its own, or after solve. */
    final List<Command> preamble = new ArrayList<>();

    final List<Command> commands = new ArrayList<>();

    /** The files being parsed, each named by the one before. */
    final List<String> openFiles = new ArrayList<>();

    /** Whether the parsers have passed a {@code solve} that is sure to be reached. */
    boolean solved;

    /** Whether a command after that has discarded data, so that later data is for another problem. */
    boolean dataReset;

    /** Whether a {@code data} command has had a file read. */
    boolean namesData;

    /** Whether data that was {@linkplain #watchForRepeatedData watched} gives a value which earlier data gives. */
    boolean repeatsData;

    /** Whether the option {@code relax_integrality} is on. */
    boolean relaxed;

    /** Which commands are the first of a file that the user gave. A {@code solve} ends its own file only. */
    private final BitSet fileStarts = new BitSet();

    /** The numbers of commands after which a statement lies beyond the {@code solve} that ended its file. */
    private final BitSet unreached = new BitSet();

    private final List<Command.Data> data = new ArrayList<>();
    private int unwatchedData;
    private final Set<String> noticed = new HashSet<>();

    Script(ModelTexts texts, Deadline deadline) {
        this.texts = texts;
        scope = new Scope(deadline);
    }

    /** Tells the user of something, at the first place where it happens. */
    void notice(int at, String text) {
        if (noticed.add(text)) {
            notices.add(sources.place(at) + ": " + text);
        }
    }

    void startFile() {
        fileStarts.set(commands.size());
        commands.add(new Command.Jump(Command.Flow.ONWARD)); // Parts its statements from those of the last file.
        solved = false;
        dataReset = false;
    }

    /** From now on, compares data with that so far. */
    void watchForRepeatedData() {
        unwatchedData = data.size();
    }

    /** Adds data. If {@code early}, it may run before the commands that precede it. */
    void add(Command.Data more, boolean early) {
        for (int k = 0; k < unwatchedData; k++) {
            repeatsData |= data.get(k).overlaps(more);
        }
        data.add(more);
        if (early && more.symbol.lastAssignment < 0) {
            preamble.add(more);
        } else {
            more.symbol.lastAssignment = commands.size();
            commands.add(more);
        }
    }

    void run(Store store) {
        scope.spreadStructure();
        for (Command early : preamble) {
            early.run(new Frame(store));
        }
        boolean stopped = false;
        for (Command command : commands) {
            stopped &= !fileStarts.get(store.commandsDone);
            if (!stopped || command instanceof Command.Data) {
                stopped |= command.run(new Frame(store)) == Command.Flow.STOP;
            }
            unreached.set(++store.commandsDone, stopped);
        }
        store.commandsDone = Integer.MAX_VALUE;
    }

    /** Once the script has run: whether a statement after so many commands came before the {@code solve}. */
    boolean wasReached(int position) {
        return !unreached.get(position);
    }
}
