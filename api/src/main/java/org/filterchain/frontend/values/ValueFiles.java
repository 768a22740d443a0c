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
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.spi.Format;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.jspecify.annotations.Nullable;

/** Reads the values of a file as people save it, in the format that its name says. */
public final class ValueFiles {
  private ValueFiles() {}

  /**
   * Returns a file's values.
   *
   * @param encoding for a file that has no mark and is not UTF-8
   * @throws ChainException if the content is broken, or its format is not installed
   */
  public static FileValues read(
      Path file, @Nullable Charset encoding, Catalog catalog, Consumer<Problem> warnings)
      throws IOException {
    FileNames.checkWorkingFolder(file);
    String name = FileNames.shown(file);
    byte[] bytes = Files.readAllBytes(file);
    Optional<Format> format =
        formatOf(FileNames.normalizedName(file.toString()), new Location(name, 0, 0), catalog);
    DecodedFile decoded = DecodedFile.ofValues(bytes, encoding, format.isEmpty());
    String text = checked(decoded, name);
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
      return new FileValues(values, Set.of());
    }
    try {
      return ContextClassLoader.of(format.get().getClass())
          .call(() -> read(format.get().valueReader().orElseThrow(), text, name));
    } catch (ChainException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new IOException("its reader failed: " + Reasons.describe(e), e);
    }
  }

  private static FileValues read(Format.ValueReader reader, String text, String name) {
    Map<String, String> values = Map.copyOf(reader.read(text, name));
    Map<String, String> literal = new HashMap<>(values);
    literal.keySet().retainAll(reader.literalNames(text, name));
    return new FileValues(values, Map.copyOf(literal).entrySet());
  }

  /**
   * The last ending decides; or the first, in a name like {@code .env.production}. The files of
   * {@code .env} go by more names than that, which their format knows.
   */
  private static Optional<Format> formatOf(String name, Location place, Catalog catalog) {
    if (name.endsWith(".properties")) {
      return Optional.empty();
    }
    for (String ending :
        List.of(
            name.substring(Math.max(0, name.lastIndexOf('.'))),
            name.replaceFirst("(?<=.)\\..*", ""))) {
      if (!ending.startsWith(".")) {
        continue;
      }
      Optional<LoadedService.OfFormat> found = catalog.formats().find(ending, place);
      if (found.isPresent()) {
        return Optional.of(found.get().format());
      }
      Optional<String> missing = UnknownNameErrors.missingModule(Format.class, ending, catalog);
      if (missing.isPresent()) {
        throw new ChainException(
            place,
            "cannot be read: the format "
                + missing.get()
                + UnknownNameErrors.brokenPluginNotes(catalog.formats()));
      }
    }
    return name.contains("env")
        ? catalog
            .formats()
            .find(".env", place)
            .map(LoadedService.OfFormat::format)
            .filter(env -> env.claims(name))
        : Optional.empty();
  }

  private static String checked(DecodedFile decoded, String name) {
    String text = decoded.text();
    int fault =
        text.indexOf('\0') >= 0 ? text.indexOf('\0') : decoded.isValid() ? -1 : text.length();
    if (fault < 0) {
      return text;
    }
    String problem =
        fault < text.length()
            ? "this line holds a NUL: save the file as UTF-8"
            : "this line is not valid "
                + decoded.charset()
                + ": mend it, or save the file as UTF-8";
    throw new ChainException(
        Problem.at(new Location(name, DecodedFile.lineAt(text, fault), 0), problem)
            .with(Remedy.NAME_VALUE_ENCODING),
        null);
  }
}
