package wolfwatt.web;

/** Ends a request with an error that the client can mend. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Response response;

  Refusal(Response response) {
    super(response.body(), null, false, false);
    this.response = response;
  }

  Refusal(int status, String cause) {
    this(Response.error(status, cause));
  }

  Response response() {
    return response;
  }
}
