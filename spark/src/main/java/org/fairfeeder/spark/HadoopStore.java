package org.fairfeeder.spark;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.fairfeeder.fleet.Fleet;
import org.fairfeeder.fleet.Scratch;
import org.fairfeeder.fleet.Store;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Checksums;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.results.ResultFolder;

/** A folder in any of Hadoop's file systems. */
final class HadoopStore implements Store {
    private static final String MANIFEST = ".fairfeeder-manifest";
    private static final List<String> RESULTS = List.of(Fleet.DAYS, "homes.csv", "feeders.csv", ResultFolder.REPORT);

    private final FileSystem files;
    private final Path root;

    /**
     * Opens a folder. Hadoop's hidden checksum files are turned off for local files, because a later run without Spark
     * would leave them out of date.
     */
    HadoopStore(String location, Configuration settings) throws IOException {
        FileSystem found = new Path(location).getFileSystem(settings);
        files = found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
        root = files.makeQualified(new Path(location));
    }

    /** The folder's whole URI, which means the same on every machine. */
    String location() {
        return root.toString();
    }

    private Path at(String path) {
        return new Path(root, new Path(null, null, "./" + path));
    }

    @Override
    public List<String> list(String folder) throws IOException {
        try {
            return Arrays.stream(files.listStatus(at(folder)))
                    .map(HadoopStore::name)
                    .toList();
        } catch (FileNotFoundException absent) {
            return List.of();
        }
    }

    @Override
    public String identity(String folder) {
        String path = at(folder).toUri().getPath();
        return files.getUri().getScheme().equals("file")
                ? Store.identityOf(java.nio.file.Path.of(path))
                : path.replaceFirst("/?$", "/");
    }

    private static String name(FileStatus status) {
        return status.getPath().getName() + (status.isDirectory() ? "/" : "");
    }

    @Override
    public Optional<InputStream> open(String file) throws IOException {
        try {
            return Optional.of(files.open(at(file)));
        } catch (FileNotFoundException absent) {
            return Optional.empty();
        }
    }

    @Override
    public void replace(String file, byte[] bytes) throws IOException {
        replace(file, new ByteArrayInputStream(bytes));
    }

    /**
     * Writes a temporary file and renames it. Some file systems cannot rename over an existing file, so the old file is
     * deleted first. The file is then absent for a moment, but is never partly written.
     */
    private void replace(String file, InputStream content) throws IOException {
        Path fresh = at(file + "." + UUID.randomUUID() + ".new");
        try (OutputStream out = files.create(fresh)) {
            content.transferTo(out);
        }
        if (!renames(fresh, at(file)) && !(files.delete(at(file), false) && renames(fresh, at(file)))) {
            files.delete(fresh, false);
            throw new IOException(at(file) + " cannot be replaced");
        }
    }

    /**
     * Renames a file, and returns whether that succeeded. If the target exists, HDFS returns false but S3A throws an
     * exception.
     */
    private boolean renames(Path from, Path to) throws IOException {
        try {
            return files.rename(from, to);
        } catch (FileAlreadyExistsException occupied) {
            return false;
        }
    }

    /**
     * Copies a case to the scratch folder. The copy keeps the original's parent folders, because a case may name files
     * outside its own folder.
     */
    @Override
    public java.nio.file.Path localCase(String folder, Scratch scratch) throws IOException {
        java.nio.file.Path copy = Files.createDirectories(
                scratch.folder().resolve("." + at(folder).toUri().getPath()).normalize());
        for (String first : List.of("case.toml", "lines.csv", "network.json", "source.csv", "flexible.csv")) {
            fetch(folder + "/" + first, copy.resolve(first));
        }
        for (java.nio.file.Path source : CaseFolder.sources(copy)) {
            if (source.normalize().startsWith(scratch.folder()) && !Files.exists(source)) {
                fetch(folder + "/" + copy.relativize(source.normalize()), source.normalize());
            }
        }
        return copy;
    }

    private void fetch(String file, java.nio.file.Path copy) throws IOException {
        try (InputStream in = open(file).orElse(null)) {
            if (in != null) {
                Files.createDirectories(copy.resolveSibling(""));
                Files.copy(in, copy);
            }
        }
    }

    /**
     * Copies the earlier results to a scratch folder and writes the new results there, so that the usual checks against
     * overwriting apply. The changed files are then uploaded.
     */
    @Override
    public void publish(Writing writing) throws IOException, BadInputException {
        try (Scratch scratch = new Scratch()) {
            List<String> names =
                    Stream.concat(RESULTS.stream(), Stream.of(MANIFEST)).toList();
            Map<String, String> before = new HashMap<>();
            for (String name : names) {
                fetch(name, scratch.folder().resolve(name));
                before.put(name, Checksums.sha256(scratch.folder().resolve(name)));
            }
            write(writing, scratch.folder());
            for (String name : names) {
                java.nio.file.Path written = scratch.folder().resolve(name);
                if (!Files.exists(written)) {
                    files.delete(at(name), false);
                } else if (!Checksums.sha256(written).equals(before.get(name))) {
                    try (InputStream in = Files.newInputStream(written)) {
                        replace(name, in);
                    }
                }
            }
        }
    }

    private void write(Writing writing, java.nio.file.Path copy) throws BadInputException {
        try {
            writing.into(copy);
        } catch (BadInputException refused) {
            java.nio.file.Path real = java.nio.file.Path.of(root.toUri().getPath());
            throw new BadInputException(refused.problems().stream()
                    .map(problem -> new Notice(
                            real.resolve(copy.relativize(problem.file())),
                            problem.line(),
                            problem.cause(),
                            problem.remedy()))
                    .toList());
        }
    }
}
