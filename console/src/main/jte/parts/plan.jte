@import io.fenceline.console.view.Links
@import io.fenceline.console.view.Mark
@import io.fenceline.console.view.SitePlan
@import io.fenceline.console.view.Words
@import io.fenceline.schemas.site.Monitor
@import io.fenceline.schemas.site.Site
@import java.util.function.Function
@param Site site
@param SitePlan plan
@param Function<String, Mark> marks = null
<figure class="plan">
  <svg viewBox="${-SitePlan.HALF} ${-SitePlan.HALF} ${2 * SitePlan.HALF} ${2 * SitePlan.HALF}" role="group" aria-label="Plan of ${site.name()}, to scale">
    <polygon class="contour" points="${plan.contour()}"/>
    @for(var pin : plan.pins())
      <line class="ray" x2="${pin.x()}" y2="${pin.y()}"/>
    @endfor
    <polygon class="envelope" points="${plan.envelope()}"/>
    <path class="ink" d="M225-205v-30m-6 9l6-9 6 9"/><text x="225" y="-189">N</text>
    <path class="ink" d="M-240 232v6h${plan.bar()}v-6"/><text class="scale" x="-240" y="226">${plan.barLabel()}</text>
    @for(var pin : plan.pins())
      @if(marks == null)
        <circle class="point" cx="${pin.x()}" cy="${pin.y()}" r="6"/>
      @else
        !{var mark = marks.apply(pin.monitor().id());}
        <a id="pin-${pin.monitor().id()}" href="${Links.monitor(site.id(), pin.monitor().station().source())}" aria-label="${Words.name(pin.monitor())}: ${mark.label()}">
          <g transform="translate(${pin.x()} ${pin.y()})">@template.parts.shape(mark)</g>
        </a>
      @endif
      <text x="${pin.labelX()}" y="${pin.labelY()}">${pin.monitor().id()}${pin.monitor().hasMicrophone() ? "" : " (est.)"}</text>
      @if(!pin.beyond().isEmpty())
        <text class="beyond" x="${pin.labelX()}" y="${pin.labelY() + 15}">${pin.beyond()}</text>
      @endif
    @endfor
  </svg>
  <figcaption>
    The envelope is ${plan.size()}. The dashed line is 400 ft out from it.
    @if(plan.pins().stream().anyMatch(pin -> !pin.beyond().isEmpty()))A place with its distance beside it lies off the plan, on that bearing.@endif
    @if(!plan.unplaced().isEmpty())
      Not drawn, for lack of a bearing and distance: ${String.join(", ", plan.unplaced().stream().map(Monitor::id).toList())}.
    @endif
  </figcaption>
</figure>
