package org.filterchain.installer;

import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.filterchain.messages.FailureMessages;

/** Words Resolver's nested exceptions for a user. */
public final class ResolutionFailures {
  private ResolutionFailures() {}

  /**
   * Returns the file that could not be had, and a line with each repository's answer. Resolver's
   * own message has only one of them, and the outermost often has none.
   */
  public static String describe(RepositoryException failure) {
    Set<String> messages = new LinkedHashSet<>();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ArtifactResolutionException unresolved) {
        ArtifactResult result = unresolved.getResult();
        messages.clear();
        messages.add(result.getRequest().getArtifact() + " cannot be had:");
        result.getExceptions().forEach(answer -> messages.add(answer.getMessage()));
        break;
      }
      messages.add(FailureMessages.describe(cause));
    }
    return withoutPasswords(String.join("\n  ", messages));
  }

  /** Removes the user and the password from each URL in a text. */
  static String withoutPasswords(String text) {
    return text.replaceAll("(?i)(https?://)[^/\\s]*@", "$1");
  }
}
