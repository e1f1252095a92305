package org.karush.cli.protocol;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.karush.report.content.Release;

/**
 * What a client of the protocol hands over besides its arguments.
 *
 * @param name what the command was called by
 * @param folder the working folder
 */
public record Client(String name, Map<String, String> environment, Path folder) {
    /** The release of Ipopt whose options, log and .sol file are followed. Clients choose their parsing by it. */
    private static final String IPOPT_VERSION = "3.14.0";

    /** Returns the client that started this process. The launcher passes on the name. */
    public static Client ofThisProcess() {
        return new Client(System.getProperty("karush.name", "karush"), System.getenv(), Path.of(""));
    }

    /** Returns the line for {@code --version}. */
    public String version() {
        String karush = "Karush " + Release.version();
        return expectsIpopt() ? "Ipopt " + IPOPT_VERSION + " (interface only; this is " + karush + ")" : karush;
    }

    /** Whether the command was reached through a link or a copy that is named after Ipopt. */
    boolean expectsIpopt() {
        return name.toLowerCase(Locale.ROOT).startsWith("ipopt");
    }
}
