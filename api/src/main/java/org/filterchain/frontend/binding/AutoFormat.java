package org.filterchain.frontend.binding;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.filterchain.loading.ContextClassLoader;
import org.filterchain.loading.LoadedService;
import org.filterchain.messages.FileNames;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The format {@code auto}. It delegates to the format that claims the destination's name, or else
 * the input's name, or else the input's first line.
 */
record AutoFormat(List<LoadedService.OfFormat> candidates) implements Format {
  static final String NAME = "auto";

  private static final int MAX_FIRST_LINE_BYTES = 256;
  private static final String PROSE_FILE_NAMES =
      ".*\\.(txt|text|md|markdown|rst|adoc|log)|readme|license|notice|changelog|changes|authors|version";

  AutoFormat {
    if (candidates.isEmpty()) {
      throw new IllegalArgumentException(
          "no format is registered: add org.filterchain:filterchain-core-filters; or if jars were"
              + " merged into one, merge their META-INF/services files too");
    }
  }

  @Override
  public Declaration declaration() {
    return Declaration.of(NAME, "Goes by the file's name, or its first line.");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) throws FilterException {
    List<String> names =
        List.of(
            FileNames.normalizedName(context.destination()),
            FileNames.normalizedName(context.name()));
    for (String name : names) {
      Optional<Format> found = claiming(format -> format.claims(name), context);
      if (found.isPresent()) {
        return found.get().escaper(context);
      }
    }
    return names.get(0).matches(PROSE_FILE_NAMES)
        ? Optional.empty()
        : Optional.of(new FirstLineEscaper(context));
  }

  private Optional<Format> claiming(Predicate<Format> claims, StreamContext context)
      throws FilterException {
    List<LoadedService.OfFormat> found =
        candidates.stream()
            .filter(one -> ContextClassLoader.of(one.type()).call(() -> claims.test(one.format())))
            .toList();
    if (found.size() > 1) {
      throw context.failure(
          "the formats %s and %s both claim this file: name one in the place of auto"
              .formatted(found.get(0).declaration().name(), found.get(1).declaration().name()));
    }
    return found.stream().findFirst().map(NamedFormat::new);
  }

  /** Buffers the start of the text until its format can be detected, and then delegates. */
  private final class FirstLineEscaper implements Escaper {
    private final StreamContext context;
    private final ByteArrayOutputStream start = new ByteArrayOutputStream();
    private @Nullable Escaper delegate;

    /** Whether the caller uses {@link #pass}, and so expects the buffered text to be returned. */
    private boolean callerUsesPass;

    FirstLineEscaper(StreamContext context) {
      this.context = context;
    }

    @Override
    public void follow(Block text) {
      if (delegate != null) {
        delegate.follow(text);
      } else {
        collect(text);
      }
    }

    /** Holds the first line back until the detected format's escaper has processed it. */
    @Override
    public Block pass(Block text) {
      callerUsesPass = true;
      return delegate != null ? delegate.pass(text) : collect(text);
    }

    private Block collect(Block text) {
      int room = MAX_FIRST_LINE_BYTES - start.size();
      start.writeBytes(text.toByteArray());
      return text.length() >= room || text.indexOf('\n', 0) >= 0 ? chooseDelegate() : Block.EMPTY;
    }

    @Override
    public Block rest() {
      Block first = delegate == null ? chooseDelegate() : Block.EMPTY;
      return Block.of(first.toString() + requireNonNull(delegate).rest());
    }

    @Override
    public boolean isInComment() {
      return delegate != null && delegate.isInComment();
    }

    @Override
    public String escape(String value, Block following) {
      String first = delegate == null ? chooseDelegate().toString() : "";
      return first + requireNonNull(delegate).escape(value, following);
    }

    @Override
    public void finish() {
      if (delegate != null) {
        delegate.finish();
      }
    }

    private Block chooseDelegate() {
      Block held = Block.wrap(start.toByteArray(), 0, start.size());
      int lineFeed = held.indexOf('\n', 0);
      Block line =
          held.slice(0, Math.min(MAX_FIRST_LINE_BYTES, lineFeed < 0 ? held.length() : lineFeed));
      Escaper escaper;
      try {
        Optional<Format> found =
            claiming(format -> format.claimsStart(line.toString().stripTrailing()), context);
        escaper =
            found.isEmpty()
                ? this::unescaped
                : found.get().escaper(context).orElse((value, following) -> value);
      } catch (FilterException e) {
        escaper =
            (value, following) -> {
              throw new IllegalArgumentException(
                  "cannot be escaped: " + e.problems().get(0).description(), e);
            };
      }
      delegate = escaper;
      if (callerUsesPass) {
        return escaper.pass(held);
      }
      escaper.follow(held);
      return Block.EMPTY;
    }

    private String unescaped(String value, Block following) {
      if (value.chars().anyMatch(c -> "\"'`\\\r\n".indexOf(c) >= 0)) {
        context.warn(
            "no format is known for this file, so a value with a quote, a backslash or a line break"
                + " goes in as it is: name the format with escape=, or say escape=none");
      }
      return value;
    }
  }
}
