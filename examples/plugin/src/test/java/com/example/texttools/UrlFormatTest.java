package com.example.texttools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import org.filterchain.testkit.FormatContract;

class UrlFormatTest extends FormatContract {
  UrlFormatTest() {
    super(new UrlFormat(), "https://example.org/?q=${v}");
  }

  @Override
  protected String read(String document) {
    return URLDecoder.decode(URI.create(document).getRawQuery().substring(2), UTF_8);
  }
}
