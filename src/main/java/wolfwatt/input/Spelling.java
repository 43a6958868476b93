package wolfwatt.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the word that someone most likely meant. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  public static Optional<String> nearest(String written, Collection<String> valid) {
    String word = written.toLowerCase(Locale.ROOT);
    String head = word.substring(0, Math.min(word.length(), LONGEST_COMPARED));
    return valid.stream()
        .min(Comparator.comparingInt(candidate -> cost(head, candidate.toLowerCase(Locale.ROOT))));
  }

  /** A key cut short, such as one without its unit, is nearer than its edit distance says. */
  private static int cost(String word, String candidate) {
    int distance = editDistance(word, candidate);
    return word.length() > 2 && (candidate.startsWith(word) || word.startsWith(candidate))
        ? Math.min(2 * distance, 3)
        : 2 * distance;
  }

  private static int editDistance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
