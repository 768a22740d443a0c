package org.filterchain.filters.characters;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;

/** {@code stripjavacomments}: removes comments, without changing the sequence of Java tokens. */
public final class StripJavaComments implements FilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of("stripjavacomments", "Removes Java's comments.")
        .withAlias("org.apache.tools.ant.filters.StripJavaComments")
        .withExample(
            "stripjavacomments", "int/**/n = f(\"//\"); // call\n", "int n = f(\"//\"); \n");
  }

  @Override
  public Filter filter(Settings settings) {
    return (in, context) -> new CommentStripper(context).open(in, context);
  }
}
