/** The filters that work on a whole stream, and the formats that need no parser library. */
module org.filterchain.filters {
  requires static org.jspecify;
  requires transitive org.filterchain;
  requires com.google.common;

  exports org.filterchain.filters;

  provides org.filterchain.spi.Provider with
      org.filterchain.filters.characters.EscapeUnicode,
      org.filterchain.filters.characters.StripJavaComments,
      org.filterchain.filters.characters.StripLineBreaks,
      org.filterchain.filters.lines.ConcatFilter,
      org.filterchain.filters.lines.HeadFilter,
      org.filterchain.filters.lines.LineContains,
      org.filterchain.filters.lines.LineContainsRegExp,
      org.filterchain.filters.lines.PrefixLines,
      org.filterchain.filters.lines.SortFilter,
      org.filterchain.filters.lines.StripLineComments,
      org.filterchain.filters.lines.SuffixLines,
      org.filterchain.filters.lines.TailFilter,
      org.filterchain.filters.placeholders.ExpandProperties,
      org.filterchain.filters.placeholders.ReplaceTokens,
      org.filterchain.filters.whitespace.FixCrLf,
      org.filterchain.filters.whitespace.TabsToSpaces;
  provides org.filterchain.spi.Format with
      org.filterchain.filters.formats.CsvFormat,
      org.filterchain.filters.formats.DotenvFormat,
      org.filterchain.filters.formats.HtmlFormat,
      org.filterchain.filters.formats.JavaScriptFormat,
      org.filterchain.filters.formats.JsonFormat,
      org.filterchain.filters.formats.PropertiesFormat,
      org.filterchain.filters.formats.ShellFormat,
      org.filterchain.filters.formats.SqlFormat,
      org.filterchain.filters.formats.TomlFormat,
      org.filterchain.filters.formats.XmlFormat,
      org.filterchain.filters.formats.YamlFormat;
}
