package wolfwatt.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Sites;
import wolfwatt.input.BadInputException;
import wolfwatt.site.Site;

class CorrelationReaderTest {
  private static Site site(String rows) {
    return Sites.site(
        """
        name: test
        renewables: [{id: pv}]
        planning:
          uncertainty:
            correlation:
        """
            + Stream.of(rows.split(";"))
                .map(row -> "      - [" + row + "]\n")
                .collect(Collectors.joining()));
  }

  @Test
  void readsTheMatrixRowByRow() {
    assertThat(site("1,-0.3,0.5; -0.3,1,0; 0.5,0,1").planning().uncertainty().correlation())
        .containsExactly(List.of(1.0, -0.3, 0.5), List.of(-0.3, 1.0, 0.0), List.of(0.5, 0.0, 1.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,0; 0,1                         | 5 | must have 3 rows, one for each of load, pv, price
          1,0,0; 0,1; 0,0,1                | 7 | must have 3 numbers in each row
          1,0,0; 0,1,0; 30,0,1             | 8 | must be from -1 to 1, not 30
          1,0,0; 0,0.9,0; 0,0,1            | 7 | of pv with itself must be 1, not 0.9
          1,0.2,0; 0.3,1,0; 0,0,1          | 7 | pv with load is 0.3 here and 0.2 in the row of load
          1,0.9,0.9; 0.9,1,-0.9; 0.9,-0.9,1| 8 | not positive semidefinite
          """)
  void blamesTheLineAtFault(String rows, int line, String cause) {
    assertThatThrownBy(() -> site(rows))
        .isInstanceOfSatisfying(BadInputException.class, e -> assertThat(e.faults()).hasSize(1))
        .hasMessageStartingWith("site.yaml:" + line + ":")
        .hasMessageContaining(cause);
  }
}
