@import io.fenceline.console.web.Problem
@param Problem problem
@template.parts.layout(title = problem.title(), content = @`
  <section class="card">
    <h1>${problem.title()}</h1>
    <p class="sentence">${problem.getMessage()}.</p>
    <p>Go back and try again, or open the <a href="/">overview</a>.</p>
  </section>
`)
