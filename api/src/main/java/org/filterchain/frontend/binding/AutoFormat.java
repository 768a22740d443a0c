package org.filterchain.frontend.binding;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.loading.ContextClassLoader;
import org.filterchain.loading.LoadedService;
import org.filterchain.messages.FileNames;
import org.filterchain.placeholders.CommonSyntax;
import org.filterchain.placeholders.FormatDetector;
import org.filterchain.placeholders.GuessableFormat;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The format {@code auto}. It delegates to the format that claims the destination's name, or else
 * the input's name, or else the input's first line. For standard input it also guesses, by the look
 * of the lines.
 */
record AutoFormat(List<LoadedService.OfFormat> candidates) implements Format {
  static final String NAME = "auto";

  /** An ending such as that of {@code pod.yaml-template}. Group 1 is the name without it. */
  private static final Pattern JOINED_ENDING =
      Pattern.compile(
          "(.+\\.\\w+?)[-_.](?:template|templ|tmpl|tpl|tmp|envtpl|envsubst|subst|in|dist|example|sample)");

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
  public Optional<TemplateEscaper> templateEscaper(StreamContext context) throws FilterException {
    Optional<NamedFormat> named = claimingName(context);
    return named.isPresent() ? named.get().templateEscaper(context) : guessingEscaper(context);
  }

  /** Returns the escaper for a file whose name no format claims. */
  private Optional<TemplateEscaper> guessingEscaper(StreamContext context) {
    if (isProse(context)) {
      return Optional.empty();
    }
    List<GuessableFormat> guessable =
        candidates.stream()
            .map(LoadedService.OfFormat::format)
            .filter(GuessableFormat.class::isInstance)
            .map(GuessableFormat.class::cast)
            .toList();
    // Such files are written for envsubst, which escapes nothing, so they are a guess too.
    for (String name : namesOf(context)) {
      Matcher ending = JOINED_ENDING.matcher(name);
      for (GuessableFormat format : ending.matches() ? guessable : List.<GuessableFormat>of()) {
        if (format.claims(ending.group(1))) {
          return Optional.of(format.tolerantEscaper());
        }
      }
    }
    boolean isPipe =
        context.path().isEmpty() || context.name().matches("/(dev|proc)/(stdin|.*fd/\\d+)");
    return Optional.of(
        new FormatDetector(
            line -> {
              Optional<NamedFormat> found = claiming(format -> format.claimsStart(line), context);
              return found.isEmpty() ? Optional.empty() : found.get().templateEscaper(context);
            },
            isPipe ? guessable : List.of(),
            context));
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) throws FilterException {
    Optional<NamedFormat> named = claimingName(context);
    if (named.isPresent()) {
      return named.get().escaper(context);
    }
    return guessingEscaper(context)
        .map(holding -> new EscaperForCallers(new FirstLineEscaper(context), holding, context));
  }

  private static List<String> namesOf(StreamContext context) {
    return List.of(
        FileNames.normalizedName(context.destination()), FileNames.normalizedName(context.name()));
  }

  private static boolean isProse(StreamContext context) {
    return namesOf(context).get(0).matches(PROSE_FILE_NAMES);
  }

  private Optional<NamedFormat> claimingName(StreamContext context) throws FilterException {
    for (String name : namesOf(context)) {
      Optional<NamedFormat> found = claiming(format -> format.claims(name), context);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<NamedFormat> claiming(Predicate<Format> claims, StreamContext context)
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

  /** For a caller that writes the text itself: goes by the first line, and guesses nothing. */
  private final class FirstLineEscaper implements Escaper {
    private final StreamContext context;
    private final ByteArrayOutputStream start = new ByteArrayOutputStream();
    private @Nullable Escaper delegate;

    FirstLineEscaper(StreamContext context) {
      this.context = context;
    }

    @Override
    public void follow(Block text) {
      if (delegate != null) {
        delegate.follow(text);
        return;
      }
      start.writeBytes(text.toByteArray());
      if (start.size() >= FormatDetector.MAX_LINE_BYTES || text.indexOf('\n', 0) >= 0) {
        delegate();
      }
    }

    @Override
    public String escape(String value, Block following) {
      return delegate().escape(value, following);
    }

    @Override
    public boolean isInComment() {
      return delegate != null && delegate.isInComment();
    }

    @Override
    public void finish() {
      delegate().finish();
    }

    private Escaper delegate() {
      if (delegate == null) {
        Block seen = Block.wrap(start.toByteArray(), 0, start.size());
        String text =
            seen.slice(0, Math.min(seen.length(), FormatDetector.MAX_LINE_BYTES)).toString();
        String line = text.lines().findFirst().orElse("").stripTrailing();
        try {
          Optional<NamedFormat> found = claiming(format -> format.claimsStart(line), context);
          delegate =
              found.isEmpty()
                  ? this::unescaped
                  : found.get().simpleEscaper(context).orElse((value, following) -> value);
        } catch (FilterException e) {
          throw new IllegalArgumentException(
              "cannot be escaped: " + e.problems().get(0).description(), e);
        }
        delegate.follow(seen);
      }
      return delegate;
    }

    private String unescaped(String value, Block following) {
      if (CommonSyntax.needsEscaping(value)) {
        context.warn(
            0,
            "a value may need escaping, and no format is known for this file",
            Remedy.NAME_FORMAT);
      }
      return value;
    }
  }
}
