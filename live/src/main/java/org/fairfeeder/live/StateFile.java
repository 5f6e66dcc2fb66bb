package org.fairfeeder.live;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Function;

/**
 * A file with one message on each line. A write replaces the whole file, and flushes the data to the disk before it
 * returns. The messages are therefore saved before anyone acts on them.
 */
record StateFile(Path path) {
    <T> List<T> read(Function<List<Message>, List<T>> meaning) {
        try {
            List<String> lines = Files.exists(path) ? Files.readAllLines(path) : List.of();
            return meaning.apply(lines.stream()
                    .map(line -> new Message(line.getBytes(StandardCharsets.UTF_8), Message.MOST_INTERVALS))
                    .toList());
        } catch (IOException | Dropped unreadable) {
            throw new LiveException(
                    path + " is not state that FairFeeder saved: " + unreadable.getMessage()
                            + ". Move it, or choose another folder.",
                    unreadable);
        }
    }

    void write(List<byte[]> messages) {
        Path fresh = path.resolveSibling("." + path.getFileName() + ".new");
        try {
            Files.createDirectories(path.toAbsolutePath().resolveSibling(""));
            try (FileChannel file = FileChannel.open(
                    fresh, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                for (byte[] message : messages) {
                    for (ByteBuffer line = ByteBuffer.allocate(message.length + 1)
                                    .put(message)
                                    .put((byte) '\n')
                                    .flip();
                            line.hasRemaining(); ) {
                        file.write(line);
                    }
                }
                file.force(true);
            }
            Files.move(fresh, path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw new LiveException(
                    path + " cannot be written: " + failure + ". Check the folder's permissions and free space.",
                    failure);
        }
    }
}
