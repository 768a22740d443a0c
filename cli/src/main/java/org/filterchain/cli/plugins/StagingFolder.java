package org.filterchain.cli.plugins;

import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A hidden folder in which a result is put together. What has not been renamed out of it is deleted
 * when it is closed, or when a signal ends the JVM.
 */
final class StagingFolder implements Closeable {
  private static final String PREFIX = ".filterchain-staging-";

  private final Path folder;
  private final Thread onExit = new Thread(this::deleteQuietly);

  StagingFolder(Path parent) throws IOException {
    Files.createDirectories(parent);
    deleteAbandoned(parent);
    // Unlike a temporary folder, this one gets the access that the umask allows.
    folder = Files.createDirectory(parent.resolve(PREFIX + UUID.randomUUID() + ".tmp"));
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Deletes what a killed process has left. No living one takes anywhere near a day. */
  private static void deleteAbandoned(Path parent) throws IOException {
    long yesterday = System.currentTimeMillis() - Duration.ofDays(1).toMillis();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent, PREFIX + "*.tmp")) {
      for (Path entry : entries) {
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
            && entry.toFile().lastModified() < yesterday) {
          delete(entry);
        }
      }
    }
  }

  Path path() {
    return folder;
  }

  /** Copies jars into one subfolder, and returns the copies. Two may have had the same name. */
  List<Path> copyJars(List<Path> jars, Path subfolder) throws IOException {
    List<Path> copies = new ArrayList<>();
    for (Path jar : jars) {
      Path copy = unused(subfolder, nameOf(jar));
      copy(jar, copy);
      copies.add(copy);
    }
    return copies;
  }

  /** Copies the content of a file or a tree, following links, and fsyncs each file. */
  void copy(Path source, Path target) throws IOException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      files =
          tree.filter(
                  file -> Files.isRegularFile(file) && !file.toAbsolutePath().startsWith(folder))
              .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    for (Path file : files) {
      write(target.resolve(source.relativize(file)), Files.readAllBytes(file));
    }
  }

  /** Creates a file and its folders, and fsyncs it. */
  synchronized void write(Path file, byte[] content) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new InterruptedIOException("interrupted");
    }
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.write(file, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
  }

  /** Renames something out of this folder. That and the deletion exclude each other. */
  synchronized void commit(Path staged, Path target) throws IOException {
    Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
  }

  static String nameOf(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }

  /** Returns a path in a folder that does not exist yet. Its name may get a number. */
  static Path unused(Path parent, String name) {
    Path path = parent.resolve(name);
    for (int number = 2; Files.exists(path, LinkOption.NOFOLLOW_LINKS); number++) {
      path = parent.resolve(name.replaceFirst("(\\.jar)?$", "_" + number + "$1"));
    }
    return path;
  }

  private synchronized void deleteQuietly() {
    delete(folder);
  }

  private static void delete(Path staged) {
    try {
      if (Files.exists(staged)) {
        MoreFiles.deleteRecursively(staged, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      // What is left is hidden, and nothing loads it.
    }
  }

  @Override
  public void close() {
    deleteQuietly();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // The JVM is ending already.
    }
  }
}
