package org.filterchain.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.filterchain.engine.bytes.ByteOrderMark;
import org.filterchain.engine.bytes.ByteSearch;
import org.filterchain.messages.FileNames;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A file or a stream.
 *
 * @param file the file, or null for the stream
 * @param declared its encoding, unless a byte-order mark says otherwise; null if none is named
 */
public record ByteOpener(
    String name, @Nullable Path file, @Nullable InputStream stream, @Nullable Charset declared)
    implements Opener {
  /** How far into a file a NUL makes it binary; the same as for git. */
  static final int BINARY_PROBE = 8000;

  /** Returns whether a file has a NUL near its start, and neither a mark nor a wide encoding. */
  public static boolean isBinary(Path file, Charset declared) throws FilterException {
    ByteOrderMark unicode = ByteOrderMark.of(declared);
    if (unicode != null && unicode != ByteOrderMark.UTF_8) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = new byte[BINARY_PROBE];
      int length = in.readNBytes(start, 0, start.length);
      return ByteOrderMark.at(start, length) == null
          && ByteSearch.indexOf(start, 0, length, 0) >= 0;
    } catch (IOException e) {
      throw InputBuffer.unreadable(FileNames.shown(file), e);
    }
  }

  @Override
  public boolean isRepeatable() {
    return file != null && Files.isRegularFile(file);
  }

  @Override
  public List<Path> files() {
    try {
      boolean standard =
          stream instanceof FileInputStream in && in.getFD().equals(FileDescriptor.in);
      return standard ? List.of(Path.of("/dev/stdin")) : file == null ? List.of() : List.of(file);
    } catch (IOException e) {
      return List.of();
    }
  }

  @Override
  public OpenText open(Request request) throws IOException {
    if (file == null) {
      return open(
          new InputBuffer(name, requireNonNull(stream), request.blockSize(), request.reads()),
          null,
          request);
    }
    try {
      FileNames.checkWorkingFolder(file);
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      // A tree has many small files, which need no large buffer each.
      long size =
          attributes.isRegularFile() ? Math.max(attributes.size() + 1, 4096) : Long.MAX_VALUE;
      InputBuffer buffer =
          new InputBuffer(
              name,
              Files.newInputStream(file),
              (int) Math.min(size, request.blockSize()),
              request.reads());
      return open(buffer, attributes.isRegularFile() ? file : null, request);
    } catch (IOException e) {
      throw InputBuffer.unreadable(name, e);
    }
  }

  private OpenText open(InputBuffer buffer, @Nullable Path regular, Request request)
      throws IOException {
    try {
      ByteOrderMark mark = request.undecoded() ? null : buffer.takeMark();
      Charset known =
          mark != null
              ? mark.charset()
              : declared != null || request.undecoded()
                  ? declared
                  : XmlDeclaration.encodingOf(buffer);
      Charset given = requireNonNullElse(known, UTF_8);
      ByteOrderMark unicode = ByteOrderMark.of(given);
      Charset charset = unicode != null ? unicode.charset() : given;
      boolean asItIs = request.undecoded() || charset.equals(UTF_8);
      Source source =
          asItIs
              ? new Utf8Source(buffer, regular, request)
              : new DecodingSource(buffer, charset, request.spellings());
      OpenText opened = OpenText.of(name, source, charset, mark != null);
      return known == null && !request.undecoded() ? opened.asGuessed() : opened;
    } catch (IOException e) {
      buffer.close();
      throw e;
    }
  }
}
