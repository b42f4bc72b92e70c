/**
 * Programs that are explored in a real JVM. They lie outside Heddle's own packages, which are never
 * rewritten. Many are wrong or old-fashioned on purpose, hence the suppressed warnings.
 */
package dev.heddle.programs;
