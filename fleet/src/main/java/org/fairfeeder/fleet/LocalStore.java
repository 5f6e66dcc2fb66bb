package org.fairfeeder.fleet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;

/** A folder of this machine. */
record LocalStore(Path root) implements Store {
    @Override
    public List<String> list(String folder) throws IOException {
        if (!Files.isDirectory(root.resolve(folder))) {
            return List.of();
        }
        try (Stream<Path> inside = Files.list(root.resolve(folder))) {
            return inside.map(path -> path.getFileName() + (Files.isDirectory(path) ? "/" : ""))
                    .toList();
        }
    }

    @Override
    public String identity(String folder) {
        return Store.identityOf(root.resolve(folder));
    }

    @Override
    public Optional<InputStream> open(String file) throws IOException {
        return Files.exists(root.resolve(file))
                ? Optional.of(Files.newInputStream(root.resolve(file)))
                : Optional.empty();
    }

    @Override
    public void replace(String file, byte[] bytes) throws IOException {
        Path target = root.resolve(file);
        Path fresh = target.resolveSibling(
                target.getFileName() + "." + ProcessHandle.current().pid() + ".new");
        Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
        Files.move(Files.write(fresh, bytes), target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public Path localCase(String folder, Scratch scratch) {
        return root.resolve(folder);
    }

    @Override
    public void publish(Writing writing) throws BadInputException {
        writing.into(root);
    }
}
