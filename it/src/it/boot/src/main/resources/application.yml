version: @project.version@
about: @project.description@
port: ${PORT:8080} ${project.version}
mail: a@example.org
