@import io.fenceline.console.history.Range
@import io.fenceline.console.view.Links
@import io.fenceline.console.view.Local
@import io.fenceline.console.web.Caller
@import io.fenceline.schemas.site.Site
@param Caller caller
@param Site site
@param Local local
@param Range stretch
@if(caller.mayOperate())
  <section class="card">
    <h2>Exclude a stretch</h2>
    <p class="quiet">The verdicts are worked out again without this time. The measurements stay, and so does a record of who excluded it.</p>
    <form id="exclude" method="post" action="${Links.site(site.id())}/exclusions">
      @template.parts.stretch(local, stretch, "start", "end")
      <fieldset>
        <legend>Monitors (none ticked means all)</legend>
        @for(var monitor : site.monitors())
          @if(monitor.hasMicrophone())<label><input type="checkbox" name="monitor" value="${monitor.id()}"> ${monitor.id()}</label>@endif
        @endfor
      </fieldset>
      <label class="wide">Reason <input name="reason" maxlength="2000" required placeholder="A mower beside the microphone"></label>
      @template.parts.by(caller)
      <button>Exclude</button>
    </form>
  </section>
@endif
