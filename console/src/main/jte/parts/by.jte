@param io.fenceline.console.web.Caller caller
@if(caller.name() == null)<label>Your name <input name="by" maxlength="100" autocomplete="name" required></label>@endif
