package org.filterchain.formats;

import java.util.Optional;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** A format that only reads values. Its parser loads only once a file is read. */
abstract class ValueFormat implements Format {
  /**
   * Returns an example of a file that gives {@code db} the hosts {@code [a]} and the version 1.10.
   */
  static Example example(String file, String content) {
    return Example.of(
            "replacetokens propertiesfile=" + file, "@db.hosts[0]@ @db.version@", "a 1.10")
        .withFile(file, content);
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.empty();
  }

  @Override
  public boolean escapes() {
    return false;
  }
}
