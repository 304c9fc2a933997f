@param String text
@if(text == null || text.isEmpty())<span class="missing">missing from the site file</span>@else${text}@endif
