package org.fairfeeder.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HadoopStoreTest {
    /** Local files that will not be renamed over: under s3like it throws, as S3A does, and under hdfslike it returns false. */
    public static final class NoOverwriting extends RawLocalFileSystem {
        private URI uri;

        @Override
        public void initialize(URI name, Configuration settings) throws IOException {
            uri = URI.create(name.getScheme() + ":///");
            super.initialize(name, settings);
        }

        @Override
        public URI getUri() {
            return uri == null ? super.getUri() : uri;
        }

        @Override
        public Path getWorkingDirectory() {
            return new Path("/");
        }

        @Override
        public boolean rename(Path from, Path to) throws IOException {
            if (exists(to) && uri.getScheme().equals("s3like")) {
                throw new FileAlreadyExistsException("the destination exists: " + to);
            }
            return !exists(to) && super.rename(from, to);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"s3like", "hdfslike", "file"})
    void aFileIsReplacedWhateverRenamingOverItDoes(String scheme, @TempDir java.nio.file.Path folder)
            throws IOException {
        Configuration settings = new Configuration();
        for (String fake : List.of("s3like", "hdfslike")) {
            settings.setClass("fs." + fake + ".impl", NoOverwriting.class, FileSystem.class);
        }
        HadoopStore store = new HadoopStore(scheme + "://" + folder, settings);

        store.replace("parts/one", new byte[] {1});
        store.replace("parts/one", new byte[] {2, 3});

        assertThat(Files.readAllBytes(folder.resolve("parts/one"))).containsExactly(2, 3);
        assertThat(store.list("parts")).containsExactly("one");
    }
}
