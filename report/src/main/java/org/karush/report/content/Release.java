package org.karush.report.content;

import java.lang.module.ModuleDescriptor;

/** Which release this is. */
public final class Release {
    private Release() {}

    /** Returns the version, from the jar's manifest or else the module's descriptor; 0.0.0 for loose classes. */
    public static String version() {
        String version = Release.class.getPackage().getImplementationVersion();
        if (version != null) {
            return version;
        }
        ModuleDescriptor module = Release.class.getModule().getDescriptor();
        return module == null ? "0.0.0" : module.rawVersion().orElse("0.0.0");
    }
}
