package org.filterchain.frontend.values;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.filterchain.encoding.DecodedFile;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.ContextClassLoader;
import org.filterchain.loading.LoadedService;
import org.filterchain.loading.UnknownNameErrors;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.spi.Format;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.jspecify.annotations.Nullable;

/** Reads a value file. Its name determines the format, and its content the encoding. */
public final class ValueFiles {
  private ValueFiles() {}

  /** Like {@link #read}, but an unreadable file is a {@link ChainException} too. */
  public static FileValues readRequired(
      Path file, @Nullable Charset encoding, Catalog catalog, Consumer<Problem> warnings) {
    try {
      return read(file, encoding, catalog, warnings);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  static ChainException unreadable(Path file, IOException cause) {
    return new ChainException(
        new Location(FileNames.forMessage(file), 0, 0),
        "cannot be read: " + FailureMessages.describe(cause),
        cause);
  }

  /**
   * Returns the values of a file, or of a {@linkplain ValueFolders folder}.
   *
   * @param encoding the encoding of a file that has no BOM and is not UTF-8; may be null
   * @throws ChainException if the content is malformed, or its format is not installed
   */
  public static FileValues read(
      Path file, @Nullable Charset encoding, Catalog catalog, Consumer<Problem> warnings)
      throws IOException {
    FileNames.checkWorkingFolder(file);
    if (Files.isDirectory(file)) {
      return ValueFolders.read(file, encoding, warnings);
    }
    String name = FileNames.forMessage(file);
    byte[] bytes = Files.readAllBytes(file);
    Optional<Format> format =
        formatOf(FileNames.normalizedName(file.toString()), new Location(name, 0, 0), catalog);
    DecodedFile decoded = DecodedFile.ofValues(bytes, encoding, format.isEmpty());
    String text = validText(decoded, name);
    if (format.isEmpty()) {
      int line = encoding == null ? decoded.firstSuspectLatin1Line() : 0;
      if (line > 0) {
        warnings.accept(
            Problem.at(
                    new Location(name, line, 0),
                    "this line is read as ISO-8859-1, and looks like another code page")
                .with(Remedy.NAME_VALUE_ENCODING));
      }
      Map<String, String> values = PropertyFiles.parse(text, name);
      PropertyFiles.wrongFormatWarning(text, values, name).ifPresent(warnings);
      PropertyFiles.profileWarning(text, name).ifPresent(warnings);
      return new FileValues(values, Set.of());
    }
    try {
      return ContextClassLoader.of(format.get().getClass())
          .call(() -> read(format.get().valueReader().orElseThrow(), text, name));
    } catch (ChainException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new IOException("its reader failed: " + FailureMessages.describe(e), e);
    }
  }

  private static FileValues read(Format.ValueReader reader, String text, String name) {
    Map<String, String> values = Map.copyOf(reader.read(text, name));
    Map<String, String> literal = new HashMap<>(values);
    literal.keySet().retainAll(reader.literalNames(text, name));
    return new FileValues(values, Map.copyOf(literal).entrySet());
  }

  /**
   * Returns the format for a file name, or empty for a properties file. The last extension decides,
   * or else the start of a name such as {@code .env.production}. Dotenv files have other
   * conventional names too, so finally that format is asked whether it claims the name.
   */
  private static Optional<Format> formatOf(String name, Location location, Catalog catalog) {
    if (name.endsWith(".properties")) {
      return Optional.empty();
    }
    for (String extension :
        List.of(
            name.substring(Math.max(0, name.lastIndexOf('.'))),
            name.replaceFirst("(?<=.)\\..*", ""))) {
      if (!extension.startsWith(".")) {
        continue;
      }
      Optional<LoadedService.OfFormat> found = catalog.formats().find(extension, location);
      if (found.isPresent()) {
        return Optional.of(found.get().format());
      }
      Optional<String> missing = UnknownNameErrors.missingModule(Format.class, extension, catalog);
      if (missing.isPresent()) {
        throw new ChainException(
            location,
            "cannot be read: the format "
                + missing.get()
                + UnknownNameErrors.brokenPluginNotes(catalog.formats()));
      }
    }
    return name.contains("env")
        ? catalog
            .formats()
            .find(".env", location)
            .map(LoadedService.OfFormat::format)
            .filter(env -> env.claims(name))
        : Optional.empty();
  }

  private static String validText(DecodedFile decoded, String name) {
    String text = decoded.text();
    int nul = text.indexOf('\0');
    if (nul < 0 && decoded.isValid()) {
      return text;
    }
    int errorIndex = nul >= 0 ? nul : text.length();
    String problem =
        nul >= 0
            ? "this line holds a NUL: save the file as UTF-8"
            : "this line is not valid "
                + decoded.charset()
                + ": mend it, or save the file as UTF-8";
    throw new ChainException(
        Problem.at(new Location(name, DecodedFile.lineAt(text, errorIndex), 0), problem)
            .with(Remedy.NAME_VALUE_ENCODING),
        null);
  }
}
