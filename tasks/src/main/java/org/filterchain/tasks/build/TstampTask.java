package org.filterchain.tasks.build;

import java.text.SimpleDateFormat;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.FailureMessages;
import org.jspecify.annotations.Nullable;

/** The {@code tstamp} task. Its patterns are those of {@link SimpleDateFormat}, as in Ant. */
final class TstampTask {
  private static final List<String> UNIT_NAMES =
      List.of("millisecond", "second", "minute", "hour", "day", "week", "month", "year");
  private static final List<ChronoUnit> UNITS =
      List.of(
          ChronoUnit.MILLIS,
          ChronoUnit.SECONDS,
          ChronoUnit.MINUTES,
          ChronoUnit.HOURS,
          ChronoUnit.DAYS,
          ChronoUnit.WEEKS,
          ChronoUnit.MONTHS,
          ChronoUnit.YEARS);

  private TstampTask() {}

  /** Prepares the task; {@code epoch} is the value of SOURCE_DATE_EPOCH, which fixes the time. */
  static TaskAction prepare(Node node, ProjectState project, @Nullable String epoch) {
    node.allow("prefix", "format");
    // The timestamps are formatted now to report mistakes early, and again when the task runs.
    stamps(node, now(node, epoch));
    String prefix = node.text("prefix").map(ProjectState::withTrailingDot).orElse("");
    return () ->
        stamps(node, now(node, epoch)).forEach((name, value) -> project.set(prefix + name, value));
  }

  private static Map<String, String> stamps(Node node, ZonedDateTime now) {
    Map<String, String> stamps = new LinkedHashMap<>();
    for (Node format : node.children()) {
      format.allow("property pattern timezone locale offset unit", "").required("pattern");
      stamps.putIfAbsent(format.required("property"), custom(format, now));
    }
    stamps.putIfAbsent("DSTAMP", format("yyyyMMdd", Locale.US, now));
    stamps.putIfAbsent("TSTAMP", format("HHmm", Locale.US, now));
    stamps.putIfAbsent("TODAY", format("MMMM d yyyy", Locale.US, now));
    return stamps;
  }

  private static ZonedDateTime now(Node node, @Nullable String epoch) {
    boolean reproducible = epoch != null && !epoch.isEmpty();
    String fixed = reproducible ? epoch : node.scope().property("ant.tstamp.now");
    ZoneId zone = reproducible ? ZoneOffset.UTC : ZoneId.systemDefault();
    String iso = reproducible ? null : node.scope().property("ant.tstamp.now.iso");
    if (iso != null) {
      try {
        return Instant.parse(iso).atZone(zone);
      } catch (DateTimeException e) {
        throw node.error("ant.tstamp.now.iso must be a time like 2019-07-08T09:10:11Z", e);
      }
    }
    try {
      return (fixed == null ? Instant.now() : Instant.ofEpochSecond(Long.parseLong(fixed)))
          .atZone(zone);
    } catch (NumberFormatException | DateTimeException e) {
      throw node.error(
          (reproducible ? "SOURCE_DATE_EPOCH" : "ant.tstamp.now") + " must be a number of seconds",
          e);
    }
  }

  private static String custom(Node format, ZonedDateTime now) {
    ChronoUnit unit =
        format
            .parse("unit", text -> UNITS.get(Literals.choice(text, UNIT_NAMES)))
            .orElse(ChronoUnit.DAYS);
    ZoneId zone = format.parse("timezone", TstampTask::zone).orElse(now.getZone());
    Locale locale =
        format
            .parse("locale", text -> Locale.forLanguageTag(text.replaceAll("[\\s,_]+", "-")))
            .orElse(Locale.getDefault());
    // Without its locale data, Java would silently write the names of months and days in English.
    if (!List.of("", "en").contains(locale.getLanguage())
        && ModuleLayer.boot().findModule("jdk.localedata").isEmpty()) {
      throw format.error(
          "this Java has no data for the locale "
              + locale
              + FailureMessages.addJdkModule("jdk.localedata"));
    }
    ZonedDateTime time =
        now.plus(format.parse("offset", Integer::parseInt).orElse(0), unit)
            .withZoneSameInstant(zone);
    return format.parse("pattern", pattern -> format(pattern, locale, time)).orElseThrow();
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name, ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      TimeZone legacy = TimeZone.getTimeZone(name);
      if (legacy.getID().equals("GMT")) {
        throw new IllegalArgumentException("there is no such time zone", e);
      }
      return legacy.toZoneId();
    }
  }

  private static String format(String pattern, Locale locale, ZonedDateTime time) {
    SimpleDateFormat format = new SimpleDateFormat(pattern, locale);
    format.setTimeZone(TimeZone.getTimeZone(time.getZone()));
    return format.format(Date.from(time.toInstant()));
  }
}
