package org.filterchain.classconstants.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/**
 * {@code classconstants}: lists a class file's constants. BCEL is loaded only when a chain uses the
 * filter.
 */
public final class ClassConstants implements FilterProvider {
  /**
   * The magic number 0xCAFEBABE after a class file has been decoded as ISO-8859-1, as Ant builds
   * do.
   */
  private static final Block MAGIC_AS_TEXT = Block.of("Êþº¾");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "classconstants", "Reads a class file, and writes its constants as name=value lines.")
        .withFeature(Declaration.Feature.HOLDS_INPUT)
        .withAlias("org.apache.tools.ant.filters.ClassConstants");
  }

  @Override
  public Filter filter(Settings settings) {
    try {
      ConstantFields.requireLibrary();
    } catch (NoClassDefFoundError e) {
      throw settings.error(
          "BCEL is missing: add org.filterchain:filterchain-classconstants with its dependencies");
    }
    return new Filter() {
      @Override
      public Source open(Source in, StreamContext context) {
        Rewriter rewriter = (text, last, out) -> last ? writeConstants(text, out, context) : 0;
        return rewriter.open(in, context);
      }

      @Override
      public boolean readsBytes() {
        return true;
      }
    };
  }

  private static int writeConstants(Block file, Output out, StreamContext context)
      throws FilterException {
    if (!file.isEmpty()) {
      byte[] bytes =
          file.startsWith(MAGIC_AS_TEXT, 0)
              ? file.toString().getBytes(ISO_8859_1)
              : file.toByteArray();
      String lines =
          ConstantFields.list(bytes)
              .orElseThrow(
                  () ->
                      context.failure(
                          "this is not a valid class file: put the filter first, and give it a"
                              + " .class file"));
      out.write(Block.of(lines));
    }
    return file.length();
  }
}
