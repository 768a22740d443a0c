package org.filterchain.filters;

import org.filterchain.Registry;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;
import org.filterchain.testkit.ProviderContract;

class ProviderContractsTest extends ProviderContract {
  ProviderContractsTest() {
    super(
        Registry.installed().providers().stream()
            .map(Registration::provider)
            .toArray(Provider[]::new));
  }
}
