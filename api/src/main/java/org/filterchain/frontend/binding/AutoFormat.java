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

/** {@code auto}: the format that claims the destination's name, the source's, or the first line. */
record AutoFormat(List<LoadedService.OfFormat> candidates) implements Format {
  static final String NAME = "auto";

  private static final int LONGEST_START = 256;
  private static final String PROSE =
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
    return names.get(0).matches(PROSE) ? Optional.empty() : Optional.of(new ByFirstLine(context));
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

  private final class ByFirstLine implements Escaper {
    private final StreamContext context;
    private final ByteArrayOutputStream start = new ByteArrayOutputStream();
    private @Nullable Escaper decided;
    private boolean passing;

    ByFirstLine(StreamContext context) {
      this.context = context;
    }

    @Override
    public void follow(Block text) {
      if (decided != null) {
        decided.follow(text);
      } else {
        collect(text);
      }
    }

    /** The first line is held back until the format that claims it has passed it. */
    @Override
    public Block pass(Block text) {
      passing = true;
      return decided != null ? decided.pass(text) : collect(text);
    }

    private Block collect(Block text) {
      int room = LONGEST_START - start.size();
      start.writeBytes(text.toByteArray());
      return text.length() >= room || text.indexOf('\n', 0) >= 0 ? decide() : Block.EMPTY;
    }

    @Override
    public Block rest() {
      Block first = decided == null ? decide() : Block.EMPTY;
      return Block.of(first.toString() + requireNonNull(decided).rest());
    }

    @Override
    public boolean isInComment() {
      return decided != null && decided.isInComment();
    }

    @Override
    public String escape(String value, Block following) {
      String first = decided == null ? decide().toString() : "";
      return first + requireNonNull(decided).escape(value, following);
    }

    @Override
    public void finish() {
      if (decided != null) {
        decided.finish();
      }
    }

    private Block decide() {
      Block held = Block.wrap(start.toByteArray(), 0, start.size());
      int feed = held.indexOf('\n', 0);
      Block line = held.slice(0, Math.min(LONGEST_START, feed < 0 ? held.length() : feed));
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
      decided = escaper;
      if (passing) {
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
