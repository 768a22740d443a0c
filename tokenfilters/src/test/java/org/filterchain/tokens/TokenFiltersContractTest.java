package org.filterchain.tokens;

import org.filterchain.Registry;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;
import org.filterchain.testkit.ProviderContract;

class TokenFiltersContractTest extends ProviderContract {
  TokenFiltersContractTest() {
    super(
        Registry.installed().providers().stream()
            .map(Registration::provider)
            .filter(provider -> provider.getClass().getName().startsWith("org.filterchain.tokens"))
            .toArray(Provider[]::new));
  }
}
