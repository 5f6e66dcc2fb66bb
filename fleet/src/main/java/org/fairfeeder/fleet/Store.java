package org.fairfeeder.fleet;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.formats.BadInputException;

/** A folder, on this machine or in a cluster's file system. Paths within it have a / between their parts. */
public interface Store {
    /** Writes a set of results into a folder of this machine. */
    @FunctionalInterface
    interface Writing {
        void into(Path folder) throws BadInputException;
    }

    /** The names in one of its folders, with a / after those of folders; none if there is no such folder. */
    List<String> list(String folder) throws IOException;

    /**
     * Returns text that identifies a folder in this store, and ends in a slash. Every symbolic link to the same folder
     * gives the same text.
     */
    String identity(String folder);

    /** Returns the {@link #identity} of a folder on this machine, which is its real path. */
    static String identityOf(Path folder) {
        try {
            return folder.toRealPath()
                    .toString()
                    .replace(File.separatorChar, '/')
                    .replaceFirst("/?$", "/");
        } catch (IOException unreachable) {
            return folder + "/";
        }
    }

    /** A file's bytes, if it is there. */
    Optional<InputStream> open(String file) throws IOException;

    /** Creates or replaces one of FairFeeder's own files. A reader never sees a partly written file. */
    void replace(String file, byte[] bytes) throws IOException;

    /** A case folder as a folder of this machine, copied under a scratch folder if need be. */
    Path localCase(String folder, Scratch scratch) throws IOException;

    /** Writes results into it, replacing only those of an earlier run. */
    void publish(Writing writing) throws IOException, BadInputException;
}
