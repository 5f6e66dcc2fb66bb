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

    /** The same text, ending in a /, for every name that links give to one of its folders. */
    String identity(String folder);

    /** The same for a folder of this machine. */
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

    /** Writes a file of its own, so that nobody ever reads a part of it. */
    void replace(String file, byte[] bytes) throws IOException;

    /** A case folder as a folder of this machine, copied under a scratch folder if need be. */
    Path localCase(String folder, Scratch scratch) throws IOException;

    /** Writes results into it, replacing only those of an earlier run. */
    void publish(Writing writing) throws IOException, BadInputException;
}
