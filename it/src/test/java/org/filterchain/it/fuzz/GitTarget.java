package org.filterchain.it.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.tasks.git.GitRepositories;

/**
 * Fuzzes the readers of git's files. The repository is in memory, so no include in a configuration
 * can reach a real file.
 */
final class GitTarget {
  private GitTarget() {}

  /** The fuzzer gets a valid header for free, and the first byte chooses the version. */
  static void index(byte[] data) throws IOException {
    int choice = data.length == 0 ? 0 : data[0] & 0xFF;
    ByteBuffer index = ByteBuffer.allocate(data.length + 12);
    index.put("DIRC".getBytes(UTF_8)).putInt(2 + choice % 3).putInt(choice / 3 % 4);
    index.put(data, Math.min(1, data.length), Math.max(0, data.length - 1));
    run(".git/index", index.array());
  }

  /** Any exception is a finding: git's files may hold anything. */
  static void run(String file, byte[] data) throws IOException {
    try (FileSystem disk = Jimfs.newFileSystem(Configuration.unix())) {
      Path root = disk.getPath("/work");
      Files.createDirectories(root.resolve(".git/objects"));
      Files.createDirectories(root.resolve(".git/refs"));
      Files.createDirectories(root.resolve("a"));
      Files.writeString(root.resolve(".git/HEAD"), "ref: refs/heads/a\n");
      Files.writeString(root.resolve(".gitignore"), "b\n");
      byte[] shared =
          ByteBuffer.allocate(12 + 64).put("DIRC".getBytes(UTF_8)).putInt(2).putInt(1).array();
      Files.write(root.resolve(".git/sharedindex." + "01".repeat(20)), shared);
      Files.write(root.resolve(file), data);
      GitRepositories repositories =
          new GitRepositories(Map.of("HOME", "/work"), root, warning -> {});
      for (String name : List.of("b", "a/a", "a/b", "a/é.b")) {
        repositories.ignoreMatcher(root).isIgnored(root.resolve(name), /* isFolder= */ false);
        repositories.attributeMatcher(root).isBinary(root.resolve(name));
      }
    }
  }
}
