package org.filterchain.loading.units;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.filterchain.encoding.DecodedFile;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;

/**
 * A file that is a recipe if it starts like one. Listing these reads none of them, so a run pays
 * only for the recipes that it names.
 *
 * @param container the folder of a loose file; or else the jar, or the folder of classes
 */
public record RecipeFile(Path container, String fileName, boolean isLoose) {
  /** Where a jar keeps its recipes. */
  public static final String FOLDER = "META-INF/filterchain/";

  private static final int LARGE_JAR_ENTRIES = 500;

  /** Returns whether a file has the extension of one of the two syntaxes. */
  static boolean hasExtension(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return !name.startsWith(".") && (name.endsWith(".chain") || name.endsWith(".xml"));
  }

  /** Returns the candidates that lie directly in a folder. */
  static List<RecipeFile> looseIn(Path folder) throws IOException {
    List<RecipeFile> files = new ArrayList<>();
    for (String name : namesIn(folder)) {
      files.add(new RecipeFile(folder, name, /* isLoose= */ true));
    }
    return files;
  }

  /** Returns the candidates in a jar, or in a folder of classes. */
  public static List<RecipeFile> inJar(Path jar) throws IOException {
    List<RecipeFile> files = new ArrayList<>();
    for (String name : namesInJar(jar)) {
      files.add(new RecipeFile(jar, name, /* isLoose= */ false));
    }
    return files;
  }

  private static Set<String> namesIn(Path folder) throws IOException {
    Set<String> names = new TreeSet<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
        for (Path entry : entries) {
          String name = String.valueOf(entry.getFileName());
          if (hasExtension(name) && !Files.isDirectory(entry)) {
            names.add(name);
          }
        }
      }
    }
    return names;
  }

  private static Set<String> namesInJar(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      return namesIn(jar.resolve(FOLDER));
    }
    if (!jar.getFileSystem().equals(FileSystems.getDefault())) {
      // Such as a jar inside a Spring Boot application.
      try (FileSystem content = openJar(jar)) {
        return namesIn(content.getPath(FOLDER));
      }
    }
    Set<String> names = new TreeSet<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      // A large library is not searched: the tools that make those write entries for folders.
      if (zip.getEntry(FOLDER) != null || zip.size() < LARGE_JAR_ENTRIES) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          String name = entry.getName();
          if (name.startsWith(FOLDER)
              && name.indexOf('/', FOLDER.length()) < 0
              && hasExtension(name.substring(FOLDER.length()))) {
            names.add(name.substring(FOLDER.length()));
          }
        }
      }
    }
    return names;
  }

  /** Returns the name that chains use: that of the file, without its extension. */
  public String name() {
    return fileName.substring(0, fileName.lastIndexOf('.')).toLowerCase(Locale.ROOT);
  }

  /** What is done with the file, and with the files beside it, while they can be read. */
  public interface Use<T> {
    /** Returns the result, which must not keep the path. */
    T apply(Path file) throws IOException;
  }

  /** Gives access to the file. A jar is open only during the call, so nobody has to close it. */
  public <T> T open(Use<T> use) throws IOException {
    if (isLoose || Files.isDirectory(container)) {
      return use.apply(container.resolve(isLoose ? fileName : FOLDER + fileName).toAbsolutePath());
    }
    try (FileSystem jar = openJar(container)) {
      return use.apply(jar.getPath("/" + FOLDER + fileName));
    }
  }

  private static FileSystem openJar(Path jar) throws IOException {
    try {
      return FileSystems.newFileSystem(jar);
    } catch (ProviderNotFoundException e) {
      throw new IOException("a jar cannot be read" + FailureMessages.addJdkModule("jdk.zipfs"), e);
    }
  }

  /** Returns whether this is meant as a recipe, even if it is malformed. */
  public boolean startsWithRecipe() throws IOException {
    String text = DecodedFile.of(open(Files::readAllBytes)).text();
    String start =
        text.stripLeading().startsWith("<")
            ? "(?:\\s++|<!--.*?-->|<[?!][^>]*+>|<filterchain\\b[^>]*+>)*+<"
            : "(?:\\s++|#[^\\r\\n]*+)*+";
    return Pattern.compile("(?is)" + start + "recipe(?![\\w.$-])").matcher(text).lookingAt();
  }

  /** Returns whether any of some files is a recipe. One that cannot be read may be. */
  public static boolean anyIsRecipe(List<RecipeFile> files) {
    try {
      for (RecipeFile file : files) {
        if (file.startsWithRecipe()) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  /** Returns the file as messages name it. */
  @Override
  public String toString() {
    return isLoose
        ? FileNames.forMessage(container.resolve(fileName))
        : FileNames.forMessage(container)
            + (Files.isDirectory(container) ? "/" : "!/")
            + FOLDER
            + fileName;
  }
}
