/** A filter, a tokenizer and a string filter for Filterchain. */
module com.example.texttools {
  requires org.filterchain;

  provides org.filterchain.spi.Provider with
      com.example.texttools.Capitalize,
      com.example.texttools.MaskSecrets,
      com.example.texttools.Paragraphs,
      com.example.texttools.Values;
  provides org.filterchain.spi.Format with
      com.example.texttools.UrlFormat;
}
