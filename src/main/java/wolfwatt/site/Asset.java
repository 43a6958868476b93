package wolfwatt.site;

/** A piece of plant on the site's bus. */
public sealed interface Asset permits Generator, Store, Renewable {
  String id();
}
