% Calls 0/nsfd.m, 1/nsfd.m, ... as MATLAB would, ending the output of each with a line of dashes.
folder = 0;
while isfolder(num2str(folder))
    cd(num2str(folder));
    clear nsfd
    % Syntax that MATLAB lacks shows as a warning.
    warning('on', 'Octave:language-extension');
    try
        nsfd();
    catch failure
        fprintf(2, '%s\n', failure.message);
    end
    warning('off', 'Octave:language-extension');
    cd('..');
    fprintf(1, '----\n');
    fprintf(2, '----\n');
    folder = folder + 1;
end
