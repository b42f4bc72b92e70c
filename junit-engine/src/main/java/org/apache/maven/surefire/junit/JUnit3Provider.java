package org.apache.maven.surefire.junit;

import dev.heddle.internal.surefire.PlatformProvider;
import org.apache.maven.surefire.providerapi.ProviderParameters;

/**
 * Makes {@code mvn test} work under Surefire 2.12.4, the default of Maven 3.8. Not API.
 *
 * <p>That Surefire predates the JUnit Platform. Without JUnit 4 or TestNG it loads the provider of
 * this name, which would find no tests and pass. It looks on the test class path first, and so gets
 * this class. Surefire 2.22 and later choose their own platform provider and never load it.
 */
public final class JUnit3Provider extends PlatformProvider {
  /** Creates the provider; Surefire calls this. */
  public JUnit3Provider(ProviderParameters parameters) {
    super(parameters);
  }
}
