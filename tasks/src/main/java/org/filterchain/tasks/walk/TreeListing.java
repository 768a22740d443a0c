package org.filterchain.tasks.walk;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.text.FilterException;

/**
 * The result of a walk.
 *
 * @param entries sorted by name, each folder before its content
 * @param failures the files and folders that could not be read, each with its error
 */
public record TreeListing(List<TreeEntry> entries, Map<Path, FilterException> failures) {}
