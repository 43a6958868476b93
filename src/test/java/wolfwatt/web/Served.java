package wolfwatt.web;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import wolfwatt.daemon.Daemon;
import wolfwatt.daemon.SmallSite;
import wolfwatt.status.Status;

/** A daemon on a small site, with a token. Each answer is held to the OpenAPI document. */
final class Served implements AutoCloseable {
  static final String TOKEN = "a-token-that-is-long-enough";
  static final String OVERRIDES = "api/v1/overrides";

  final SmallSite site;
  Daemon daemon;
  private final Contract contract;

  /** The edits to the site file are pairs of a text and what replaces it. */
  Served(Path directory, String... edits) throws IOException, InterruptedException {
    site = new SmallSite(directory, "2025-03-10T08:00:00Z");
    site.edit("http: {", "http: {token: " + TOKEN + ", ");
    site.edit("step: 15m", "step: 1h");
    for (int i = 0; i < edits.length; i += 2) {
      site.edit(edits[i], edits[i + 1]);
    }
    daemon = site.daemon();
    contract = Contract.of(client());
  }

  Client client() {
    return new Client(daemon.address());
  }

  Status run(int cycles) {
    return site.run(daemon, cycles);
  }

  void restart() {
    daemon.close();
    daemon = site.daemon();
  }

  HttpResponse<String> send(String method, String path, String body, String... headers)
      throws IOException, InterruptedException {
    return contract.check(client().send(method, path, body, headers));
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return send("GET", path, "");
  }

  /** Posts JSON, in which apostrophes stand for quotation marks. */
  HttpResponse<String> set(String json) throws IOException, InterruptedException {
    return send("POST", OVERRIDES, json.replace('\'', '"'), "Authorization", "Bearer " + TOKEN);
  }

  HttpResponse<String> clear(String query) throws IOException, InterruptedException {
    return send("DELETE", OVERRIDES + query, "", "Authorization", "Bearer " + TOKEN);
  }

  @Override
  public void close() {
    try (site) {
      daemon.close();
    }
  }
}
