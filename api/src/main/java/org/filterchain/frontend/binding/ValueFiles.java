package org.filterchain.frontend.binding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.engine.bytes.ByteOrderMark;
import org.filterchain.engine.bytes.Utf8;
import org.filterchain.frontend.model.PropertyFiles;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.ContextLoader;
import org.filterchain.loading.Published;
import org.filterchain.loading.UnknownName;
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
  public static Map<String, String> read(
      Path file, @Nullable Charset encoding, Catalog catalog, Consumer<Problem> warnings)
      throws IOException {
    FileNames.checkWorkingFolder(file);
    String name = FileNames.shown(file);
    byte[] bytes = Files.readAllBytes(file);
    Optional<Format> format =
        formatOf(FileNames.plain(file.toString()), new Location(name, 0, 0), catalog);
    String text = decode(bytes, encoding, format.isEmpty(), name);
    if (format.isEmpty()) {
      // Western languages seldom have three such letters in a row.
      Matcher run = Pattern.compile("[\\x80-\\xFF]{3}").matcher(text);
      if (encoding == null && text.length() == bytes.length && run.find()) {
        warnings.accept(
            Problem.at(
                    new Location(name, PropertyFiles.lineAt(text, run.start()), 0),
                    "this line is read as ISO-8859-1, and looks like another code page")
                .with(Remedy.NAME_VALUE_ENCODING));
      }
      return PropertyFiles.parse(text, name);
    }
    try {
      return ContextLoader.of(format.get().getClass())
          .call(() -> Map.copyOf(format.get().valueReader().orElseThrow().read(text, name)));
    } catch (ChainException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new IOException("its reader failed: " + Reasons.describe(e), e);
    }
  }

  /** The last ending decides; or the first, in a name like {@code .env.production}. */
  private static Optional<Format> formatOf(String name, Location place, Catalog catalog) {
    if (!name.contains(".") || name.endsWith(".properties")) {
      return Optional.empty();
    }
    for (String ending :
        List.of(name.substring(name.lastIndexOf('.')), name.replaceFirst("(?<=.)\\..*", ""))) {
      if (!ending.startsWith(".")) {
        continue;
      }
      Optional<Published.OfFormat> found = catalog.formats().find(ending, place);
      if (found.isPresent()) {
        return Optional.of(found.get().format());
      }
      Optional<String> missing = UnknownName.missingModule(Format.class, ending, catalog);
      if (missing.isPresent()) {
        throw new ChainException(
            place,
            "cannot be read: the format "
                + missing.get()
                + UnknownName.brokenPlugins(catalog.formats()));
      }
    }
    return Optional.empty();
  }

  /** ISO-8859-1 is the old encoding of properties files. No other format has a second one. */
  private static String decode(
      byte[] bytes, @Nullable Charset named, boolean isProperties, String name) {
    ByteOrderMark mark = ByteOrderMark.at(bytes, bytes.length);
    if (mark != null) {
      return decode(bytes, mark.length(), mark.charset(), name);
    }
    String text = Utf8.decode(bytes, 0, bytes.length);
    long strays = text.codePoints().filter(Utf8::isStray).count();
    long valid = text.codePoints().filter(c -> c > 0x7F).count() - strays;
    Charset other =
        named != null && !named.equals(UTF_8) ? named : isProperties ? ISO_8859_1 : UTF_8;
    // Text in some other encodings holds valid UTF-8 by chance, but less of that than of the rest.
    boolean mixed =
        strays > 0 && (other.equals(named) ? valid >= strays && isSingleByte(other) : valid > 0);
    boolean wide = text.indexOf('\0') >= 0;
    return decode(bytes, 0, mixed || (strays == 0 && !wide) ? UTF_8 : other, name);
  }

  private static boolean isSingleByte(Charset charset) {
    return charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
  }

  private static String decode(byte[] bytes, int from, Charset charset, String name) {
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer chars =
        CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()) + 1);
    boolean invalid =
        decoder.decode(ByteBuffer.wrap(bytes, from, bytes.length - from), chars, true).isError()
            || decoder.flush(chars).isError();
    String text = chars.flip().toString();
    int fault = text.indexOf('\0') >= 0 ? text.indexOf('\0') : invalid ? text.length() : -1;
    if (fault < 0) {
      return text;
    }
    String problem =
        fault < text.length()
            ? "this line holds a NUL: save the file as UTF-8"
            : "this line is not valid " + charset + ": mend it, or save the file as UTF-8";
    throw new ChainException(
        Problem.at(new Location(name, PropertyFiles.lineAt(text, fault), 0), problem)
            .with(Remedy.NAME_VALUE_ENCODING),
        null);
  }
}
