import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.TypeDeclSnippet;

/**
 * Runs each script that is named in a JShell of its own, and leaves SCRIPT.result beside it: empty, or the first
 * failure. It is a process apart so that scripts have a scratch folder for the files that they read and write.
 */
public class RunSnippets {
    private static final Pattern ANNOTATION = Pattern.compile("@Test\\b");
    private static final Pattern MAIN = Pattern.compile("static\\s+void\\s+main\\s*\\(");

    public static void main(String[] scripts) throws Exception {
        for (String script : scripts) {
            String result = "";
            try (JShell shell = JShell.builder().executionEngine("local").build()) {
                run(shell, Files.readString(Path.of(script)));
            } catch (AssertionError failure) {
                result = failure.getMessage();
            }
            Files.writeString(Path.of(script + ".result"), result);
        }
        System.exit(0);
    }

    private static void run(JShell shell, String script) {
        for (String rest = script; !rest.isBlank(); ) {
            CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            if (next.source() == null) {
                throw new AssertionError("incomplete:\n" + rest);
            }
            for (SnippetEvent event : shell.eval(next.source())) {
                if (event.causeSnippet() == null) {
                    requireSuccess(shell, event);
                    runDeclared(shell, event.snippet());
                }
            }
            rest = next.remaining();
        }
    }

    private static void requireSuccess(JShell shell, SnippetEvent event) {
        Snippet snippet = event.snippet();
        if (event.exception() != null) {
            throw new AssertionError(snippet.source().strip() + "\n" + event.exception());
        }
        if (event.status() != Snippet.Status.VALID) {
            List<String> faults = snippet instanceof DeclarationSnippet declaration && event.status().isActive()
                    ? shell.unresolvedDependencies(declaration).map(name -> "cannot find " + name).toList()
                    : shell.diagnostics(snippet).map(fault -> fault.getMessage(Locale.ROOT)).toList();
            throw new AssertionError(snippet.source().strip() + "\n" + String.join("\n", faults));
        }
    }

    /** Calls what was declared to be run: a class with a main method, or a test method. */
    private static void runDeclared(JShell shell, Snippet snippet) {
        if (snippet instanceof TypeDeclSnippet type && MAIN.matcher(snippet.source()).find()) {
            run(shell, type.name() + ".main(new String[0]);");
        } else if (snippet instanceof MethodSnippet method && ANNOTATION.matcher(snippet.source()).find()) {
            run(shell, method.name() + "();");
        }
    }
}
