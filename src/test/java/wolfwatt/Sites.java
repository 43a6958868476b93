package wolfwatt;

import java.nio.file.Path;
import wolfwatt.config.SiteFile;
import wolfwatt.site.Site;

/** Site files for tests. */
public final class Sites {
  private Sites() {}

  public static SiteFile file(String yaml) {
    return SiteFile.parse(Path.of("site.yaml"), yaml);
  }

  public static Site site(String yaml) {
    return file(yaml).site();
  }
}
