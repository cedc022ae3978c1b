openapi: 3.0.0
info: { title: Cellar, version: "1" }
paths:
  /bottles:
    get:
      responses:
        "200": { description: The bottles in the cellar }
