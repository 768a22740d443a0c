package org.filterchain.encoding.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Produces the bytes of a result: a BOM if one is wanted, then the text in the output encoding. */
public final class EncodingSource implements Source {
  private final String name;
  private final Source text;
  private final @Nullable StrictEncoder encoder;
  private final boolean bomEvenIfEmpty;
  private final boolean addsBom;

  /** The BOM that is still to be written, or null. */
  private @Nullable ByteOrderMark pendingBom;

  /** The first block of text, which waits here while the BOM is returned. */
  private @Nullable Block firstBlock;

  /**
   * Creates the source.
   *
   * @param inputHadBom whether the input began with a BOM
   * @param writeBom whether to write a BOM; null to write one if the input had one, or if the
   *     charset implies one
   */
  public EncodingSource(
      String name,
      Source text,
      Charset charset,
      boolean inputHadBom,
      @Nullable Boolean writeBom,
      AlternateCodes alternateCodes)
      throws FilterException {
    ByteOrderMark charsetBom = ByteOrderMark.of(charset);
    if (!charset.canEncode()) {
      throw new FilterException(
          Problem.at(InputErrors.location(name, 0), charset + " can only be read")
              .with(Remedy.CHANGE_OUTPUT_ENCODING));
    }
    if (charsetBom == null && Boolean.TRUE.equals(writeBom)) {
      throw new FilterException(
          Problem.at(InputErrors.location(name, 0), charset + " has no byte-order mark")
              .with(Remedy.CHANGE_OUTPUT_ENCODING));
    }
    alternateCodes.setOutputCharset(charset);
    this.name = name;
    this.text = text;
    this.bomEvenIfEmpty = requireNonNullElse(writeBom, inputHadBom);
    this.pendingBom =
        bomEvenIfEmpty || (writeBom == null && ByteOrderMark.isImpliedBy(charset))
            ? charsetBom
            : null;
    this.addsBom = pendingBom != null && !inputHadBom;
    this.encoder =
        charset.equals(UTF_8)
            ? null
            : new StrictEncoder(
                text.asReader(),
                charsetBom != null ? charsetBom.charset() : charset,
                alternateCodes);
  }

  /**
   * Returns whether the text must be valid UTF-8: because it is converted to another encoding, or
   * because it gains a BOM, which declares it to be Unicode.
   */
  public boolean needsUtf8() {
    return encoder != null || addsBom;
  }

  @Override
  public @Nullable Block read() throws IOException {
    Block block = firstBlock != null ? firstBlock : readEncoded();
    firstBlock = null;
    if (pendingBom == null || (block == null && !bomEvenIfEmpty)) {
      return block;
    }
    byte[] bytes = pendingBom.bytes();
    pendingBom = null;
    firstBlock = block;
    return Block.wrap(bytes, 0, bytes.length);
  }

  private @Nullable Block readEncoded() throws IOException {
    return encoder == null ? text.read() : encoder.read(name);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
