@import io.fenceline.console.web.SignIn
@param SignIn.Form form
@template.parts.layout(title = "Sign in", content = @`
  <section class="card login">
    <h1>Sign in</h1>
    @if(form.refusal() != null)<p class="notice sentence" role="alert">${form.refusal()}.</p>@endif
    <form method="post" action="/login">
      <input type="hidden" name="next" value="${form.next()}">
      <label class="wide">Name <input name="name" maxlength="100" autocomplete="username" autocapitalize="none" required autofocus></label>
      <label class="wide">Password <input name="password" type="password" autocomplete="current-password" required></label>
      <button>Sign in</button>
    </form>
    <p class="quiet">For a login or a new password, ask whoever runs this server.</p>
  </section>
`)
